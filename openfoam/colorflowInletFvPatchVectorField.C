#include <cerrno>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <memory>
#include <stdexcept>

#include "ColorflowStream.H"
#include "IPstream.H"
#include "OPstream.H"
#include "OSspecific.H"
#include "PstreamReduceOps.H"
#include "addToRunTimeSelectionTable.H"
#include "colorflowInletFvPatchVectorField.H"
#include "functionObject.H"

namespace Foam {

makePatchTypeField(fvPatchVectorField, colorflowInletFvPatchVectorField);

namespace {

typedef std::chrono::steady_clock Clock;

// A face and its point may differ by this share of the face's size, which is far more than a mesh's rounding.
const double sameFace = 0.05;

const label usualThreads = 4;

// This rank's faces of a patch as they were matched and, on the master, the stream's point for each face of each rank.
struct Faces {
  bool matched = false;
  vectorField centres;
  std::vector<std::vector<std::size_t>> points;
  std::size_t count = 0;
};

// One scenario's stream. All its patches, and all copies of the field, share it, and it ends with the program.
struct Inlet {
  std::unique_ptr<ColorflowStream> stream;
  std::string folder;
  label firstStep = 0;
  std::map<std::string, Faces> patches;

  Clock::time_point began;
  Clock::duration waited{};
};

Inlet &inletOf(const std::string &key) {
  static std::map<std::string, Inlet> inlets;
  return inlets[key];
}

// By the step after its first, every patch has taken its faces. Any that are left would upset the flux.
void requireAllTaken(const Inlet &inlet) {
  std::size_t faces = 0;
  for (const auto &patch : inlet.patches) {
    faces += patch.second.count;
  }
  if (faces != inlet.stream->size()) {
    throw std::runtime_error("the scenario's inlet has " + std::to_string(inlet.stream->size()) +
                             " points, but its patches have " + std::to_string(faces) +
                             " faces; give the same entry to every patch that the wind enters by");
  }
}

// Utilities read the field too, and must start nothing.
bool isSolver(const Time &time) {
#ifdef __APPLE__
  const std::string name = getprogname();
#else
  const std::string name = program_invocation_short_name;
#endif
  const auto endsIn = [&name](const std::string &end) {
    return name.size() > end.size() && name.compare(name.size() - end.size(), end.size(), end) == 0;
  };
  return (endsIn("Foam") && !endsIn("ToFoam")) || name == "foamRun" || name == "foamMultiRun" ||
         name == time.controlDict().lookupOrDefault<word>("application", word::null);
}

// Load balancing builds fields on fragments of the mesh, each rank by itself, and -postProcess only reads them.
bool mayDraw(const Time &time) { return !functionObject::postProcess && (Pstream::parRun() || !time.processorCase()); }

// Quoted or not. A file's name would lose its spaces.
string textOf(const dictionary &dict, const word &key) {
  const token found(dict.lookup(key));
  return found.isWord() ? string(found.wordToken()) : string(found.stringToken());
}

std::string caseOf(const Time &time) { return std::string(time.rootPath()) + "/" + time.globalCaseName(); }

// From the case's folder, unless it begins with a slash or with what OpenFOAM expands.
std::string pathOf(string path, const Time &time) {
  if (path.find_first_of("$~<") == 0) {
    path.expand();
  }
  return path[0] == '/' ? std::string(path) : caseOf(time) + "/" + path;
}

void matchFaces(const Inlet &inlet, Faces &faces, const fvPatch &patch) {
  List<vectorField> centres(Pstream::nProcs());
  List<scalarField> areas(Pstream::nProcs());
  centres[Pstream::myProcNo()] = patch.Cf();
  areas[Pstream::myProcNo()] = patch.magSf();
  Pstream::gatherList(centres);
  Pstream::gatherList(areas);
  if (Pstream::master()) {
    std::vector<double> xyz;
    std::vector<double> reach;
    forAll(centres, rank) {
      forAll(centres[rank], face) {
        const vector &centre = centres[rank][face];
        xyz.insert(xyz.end(), {centre.x(), centre.y(), centre.z()});
        reach.push_back(sameFace * std::sqrt(double(areas[rank][face])));
      }
    }
    const std::vector<std::size_t> all = inlet.stream->match(xyz, reach);
    faces.count = all.size();
    faces.points.clear();
    auto next = all.begin();
    forAll(centres, rank) {
      faces.points.emplace_back(next, next + centres[rank].size());
      next += centres[rank].size();
    }
  }
  faces.centres = patch.Cf();
  faces.matched = true;
}

// The master's own faces; it sends the other ranks theirs.
vectorField handOut(Inlet &inlet, const Faces &faces, double time) {
  const std::vector<double> velocity = inlet.stream->at(time);
  vectorField own;
  for (std::size_t rank = 0; rank < faces.points.size(); ++rank) {
    vectorField values(label(faces.points[rank].size()));
    forAll(values, face) {
      const double *at = &velocity[3 * faces.points[rank][face]];
      values[face] = vector(at[0], at[1], at[2]);
    }
    if (rank == 0) {
      own = values;
    } else if (values.size() > 0) {
      OPstream toRank(Pstream::commsTypes::scheduled, int(rank));
      toRank << values;
    }
  }
  return own;
}

}  // namespace

colorflowInletFvPatchVectorField::colorflowInletFvPatchVectorField(const fvPatch &patch, const Cells &cells)
    : fixedValueFvPatchVectorField(patch, cells), firstStep_(labelMax) {}

colorflowInletFvPatchVectorField::colorflowInletFvPatchVectorField(const fvPatch &patch, const Cells &cells,
                                                                   const dictionary &dict)
    : fixedValueFvPatchVectorField(patch, cells, dict, bool(dict.found("value"))), firstStep_(db().time().timeIndex()) {
  entries_.scenario = textOf(dict, "scenario");
  entries_.command = dict.found("command") ? textOf(dict, "command") : string();
  entries_.set = dict.lookupOrDefault<List<string>>("set", List<string>());
  entries_.threads = dict.lookupOrDefault<label>("threads", 0);
  if (!dict.found("value")) {
    operator==(vector::zero);
  }
  // A solver makes its first flux from this value. An earlier time's field, as U_0 is, keeps the one that it has.
  const Time &time = db().time();
  const bool atStart = time.timeIndex() == time.startTimeIndex();
  if (isSolver(time) && mayDraw(time) && atStart && cells.name().find("_0") == std::string::npos) {
    takeInflow();
  }
}

colorflowInletFvPatchVectorField::colorflowInletFvPatchVectorField(const colorflowInletFvPatchVectorField &other,
                                                                   const fvPatch &patch, const Cells &cells,
                                                                   const fvPatchFieldMapper &mapper)
    : fixedValueFvPatchVectorField(other, patch, cells, mapper),
      entries_(other.entries_),
      firstStep_(other.firstStep_) {}

colorflowInletFvPatchVectorField::colorflowInletFvPatchVectorField(const colorflowInletFvPatchVectorField &other,
                                                                   const Cells &cells)
    : fixedValueFvPatchVectorField(other, cells), entries_(other.entries_), firstStep_(other.firstStep_) {}

std::vector<std::string> colorflowInletFvPatchVectorField::commandLine(const std::string &folder) const {
  const Time &time = db().time();
  const bool onPath = entries_.command.find('/') == std::string::npos && entries_.command.find('$') != 0;
  char now[32];
  std::snprintf(now, sizeof now, "%.17g", double(time.value()));
  std::vector<std::string> line{entries_.command.empty() ? "colorflow"
                                : onPath                 ? std::string(entries_.command)
                                                         : pathOf(entries_.command, time),
                                "inflow", pathOf(entries_.scenario, time), "--out=" + folder,
                                "--threads=" + std::to_string(entries_.threads > 0 ? entries_.threads : usualThreads)};
  forAll(entries_.set, n) { line.push_back("--set=" + std::string(entries_.set[n])); }
  for (const char *setting : {"format=stream", "stream_header=true", "endless=true", "initial_field=false"}) {
    line.push_back(std::string("--set=inflow.") + setting);
  }
  line.push_back(std::string("--set=inflow.stream_from=") + now);
  return line;
}

void colorflowInletFvPatchVectorField::takeInflow() {
  const Time &time = db().time();
  const std::string region = db().name() == polyMesh::defaultRegion ? "" : std::string(db().name()) + "-";
  std::string key = region + "\n" + entries_.scenario + "\n" + entries_.command;
  forAll(entries_.set, n) { key += "\n" + entries_.set[n]; }
  Inlet &inlet = inletOf(key);
  Faces &faces = inlet.patches[patch().name()];
  if (inlet.folder.empty()) {
    inlet.folder = region + patch().name();
  }
  const std::string folder = caseOf(time) + "/colorflow/" + inlet.folder;
  const Clock::time_point before = Clock::now();
  bool starts = false;
  try {
    if (Pstream::master() && !(inlet.stream && inlet.stream->reaches(time.value()))) {
      starts = true;
      Info << "colorflowInlet: starting Colorflow for " << patch().name() << endl;
      mkDir(fileName(time.rootPath()) / time.globalCaseName() / "colorflow" / inlet.folder);
      inlet.stream.reset();
      inlet.stream.reset(new ColorflowStream(commandLine(folder), folder + "/log"));
      Info << inlet.stream->words().c_str() << endl;
      inlet.firstStep = time.timeIndex();
      for (auto &each : inlet.patches) {
        each.second.matched = false;
      }
    } else if (Pstream::master() && time.timeIndex() > inlet.firstStep) {
      requireAllTaken(inlet);
    }
    const vectorField &centres = patch().Cf();
    const bool moved = !faces.matched || static_cast<const UList<vector> &>(faces.centres) != centres;
    if (returnReduce(moved, [](bool one, bool other) { return one || other; })) {
      matchFaces(inlet, faces, patch());
    }
    if (Pstream::master()) {
      operator==(handOut(inlet, faces, time.value()));
    } else if (size() > 0) {
      IPstream fromMaster(Pstream::commsTypes::scheduled, Pstream::masterNo());
      operator==(vectorField(fromMaster));
    }
  } catch (const std::runtime_error &failure) {
    inlet.stream.reset();
    FatalErrorInFunction << "Patch " << patch().name() << ": " << failure.what() << exit(FatalError);
  }
  if (starts) {
    inlet.began = Clock::now();
    inlet.waited = Clock::duration();
  } else {
    inlet.waited += Clock::now() - before;
  }
  if (Pstream::master() && !starts && time.writeTime()) {
    Info << "colorflowInlet: " << patch().name() << " has taken "
         << std::round(1e4 * double(inlet.waited.count()) / double((Clock::now() - inlet.began).count())) / 100
         << "% of the time since Colorflow started" << endl;
  }
}

void colorflowInletFvPatchVectorField::updateCoeffs() {
  if (updated()) {
    return;
  }
  const Time &time = db().time();
  if (mayDraw(time) && (isSolver(time) || time.timeIndex() > firstStep_)) {
    takeInflow();
  }
  fixedValueFvPatchVectorField::updateCoeffs();
}

void colorflowInletFvPatchVectorField::write(Ostream &os) const {
  fixedValueFvPatchVectorField::write(os);
  os.writeKeyword("scenario") << entries_.scenario << token::END_STATEMENT << nl;
  if (!entries_.command.empty()) {
    os.writeKeyword("command") << entries_.command << token::END_STATEMENT << nl;
  }
  if (entries_.set.size() > 0) {
    os.writeKeyword("set") << entries_.set << token::END_STATEMENT << nl;
  }
  if (entries_.threads > 0) {
    os.writeKeyword("threads") << entries_.threads << token::END_STATEMENT << nl;
  }
}

}  // namespace Foam
