// Turbulent inflow from Colorflow, which runs beside the solver's master rank. docs/openfoam.md describes the entries.
//
//   inlet { type colorflowInlet; scenario "inlet.yaml"; }
//
// It uses only what openfoam.com and openfoam.org have in common.
#ifndef colorflowInletFvPatchVectorField_H
#define colorflowInletFvPatchVectorField_H

#include "fixedValueFvPatchFields.H"
#include "fvPatchFieldMapper.H"
#include "volFields.H"

namespace Foam {

class colorflowInletFvPatchVectorField : public fixedValueFvPatchVectorField {
 public:
  typedef volVectorField::Internal Cells;

  TypeName("colorflowInlet");

  colorflowInletFvPatchVectorField(const fvPatch &, const Cells &);
  colorflowInletFvPatchVectorField(const fvPatch &, const Cells &, const dictionary &);
  colorflowInletFvPatchVectorField(const colorflowInletFvPatchVectorField &, const fvPatch &, const Cells &,
                                   const fvPatchFieldMapper &);
  colorflowInletFvPatchVectorField(const colorflowInletFvPatchVectorField &, const Cells &);

  virtual tmp<fvPatchVectorField> clone(const Cells &cells) const {
    return tmp<fvPatchVectorField>(new colorflowInletFvPatchVectorField(*this, cells));
  }

  // Only older versions ask for this one.
  virtual tmp<fvPatchVectorField> clone() const { return clone(internalField()); }

  virtual void updateCoeffs();
  virtual void write(Ostream &) const;

 private:
  // What the user wrote. An entry that was left out is empty, or zero.
  struct Entries {
    string scenario;
    string command;
    List<string> set;
    label threads = 0;
  };

  std::vector<std::string> commandLine(const std::string &folder) const;
  void takeInflow();

  Entries entries_;

  // The step at which it was read. A program that has gone on from there is a solver, whatever its name.
  label firstStep_;
};

}  // namespace Foam

#endif
