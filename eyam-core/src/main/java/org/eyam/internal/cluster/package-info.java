/** What a job needs of a cluster, with nothing of any one kind of cluster. */
@NullMarked
package org.eyam.internal.cluster;

import org.jspecify.annotations.NullMarked;
