package org.aptscope.core.run;

/** How stars are found and centred. */
public enum Strategy {
  CLASSIC,
  ADAPTIVE
}
