package org.aptscope.api.http;

import org.aptscope.core.Caller;

/**
 * A request that has passed the guards.
 *
 * @param fields from the path, the query and the JSON body together
 * @param upload the body of a route that takes a file; otherwise empty
 * @param mayChange whether it has the token, or needs none
 */
@SuppressWarnings("ArrayRecordComponent")
public // It is read once, and never compared.
record ApiRequest(Caller caller, RequestFields fields, byte[] upload, boolean mayChange) {
  /** What messages call the upload. */
  public String fileName() {
    return fields.optionalText("file_name").orElse("the file");
  }
}
