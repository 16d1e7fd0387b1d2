/**
 * The contract between the mount's guard and whatever turns the axes: the APT's steppers, or
 * somebody else's mount. A drive does as it is told, and says where that will take it.
 */
@NullMarked
package org.aptscope.core.mount.drive;

import org.jspecify.annotations.NullMarked;
