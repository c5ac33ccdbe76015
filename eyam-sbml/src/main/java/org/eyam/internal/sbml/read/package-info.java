/** SBML to the model language: the XML is screened, read by JSBML, and written out as text. */
@NullMarked
package org.eyam.internal.sbml.read;

import org.jspecify.annotations.NullMarked;
