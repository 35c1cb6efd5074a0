/** Models to real fields at points. Statistics of those fields are observers. It knows nothing of formats. */
package org.colorflow.synthesis;
