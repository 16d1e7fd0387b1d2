package org.aptscope.app.fuzz;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.AppenderBase;
import java.util.concurrent.atomic.AtomicReference;
import org.slf4j.LoggerFactory;

/** The servers and the core outlive a fault and only log it, so the log is where to find one. */
final class LoggedFaults extends AppenderBase<ILoggingEvent> implements AutoCloseable {
  private static final AtomicReference<Throwable> FIRST = new AtomicReference<>();

  private final Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);

  LoggedFaults() {
    FIRST.set(null);
    setContext(root.getLoggerContext());
    start();
    root.addAppender(this);
  }

  /** Throws the first fault logged since the last call, if there was one. */
  static void rethrow() {
    Throwable fault = FIRST.getAndSet(null);
    if (fault != null) {
      throw new AssertionError("a fault was logged", fault);
    }
  }

  @Override
  protected void append(ILoggingEvent event) {
    if (event.getThrowableProxy() instanceof ThrowableProxy thrown) {
      FIRST.compareAndSet(null, thrown.getThrowable());
    }
  }

  @Override
  public void close() {
    root.detachAppender(this);
  }
}
