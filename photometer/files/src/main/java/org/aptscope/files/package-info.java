/**
 * The one reader and writer of files that people type or save: any encoding, delimiter and decimal
 * mark on the way in; durable and safe for a spreadsheet on the way out.
 */
@NullMarked
package org.aptscope.files;

import org.jspecify.annotations.NullMarked;
