/** How the core finds SBML. Users reach it through {@code Model.load} and {@code SbmlExport}. */
@NullMarked
package org.eyam.internal.sbml.service;

import org.jspecify.annotations.NullMarked;
