package org.aptscope.app.log;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.rolling.FixedWindowRollingPolicy;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.util.FileSize;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.core.Context;
import org.aptscope.core.Event;
import org.aptscope.core.Subscription;
import org.aptscope.core.settings.HomeGroup;
import org.aptscope.core.time.Clock;
import org.aptscope.wire.net.NetworkSettings;
import org.slf4j.LoggerFactory;

/**
 * Writes an observatory's notices to {@code logs/aptscope.log}, and to stderr if asked, until
 * closed.
 */
public final class Log implements AutoCloseable {
  private static final String LINE = "%d{yyyy-MM-dd'T'HH:mm:ss'Z',UTC} %-5level %msg%n";
  private static final String FILE_SIZE = "5MB";
  private static final int OLD_FILES = 9;

  private final LoggerContext loggers = (LoggerContext) LoggerFactory.getILoggerFactory();
  private final Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
  private final List<Appender<ILoggingEvent>> appenders = new ArrayList<>();
  private final Subscription subscription;
  private final LogLevel level;
  private final Clock clock;

  public Log(Context context, boolean toStderr) {
    level = context.settings().get(LogLevel.SETTING);
    clock = context.clock();
    boolean logsWire = context.settings().get(NetworkSettings.LOG_WIRE);
    add(file(context.home().resolve("logs/aptscope.log")));
    if (logsWire) {
      // Clients send the access token with their requests.
      HomeGroup.restrict(
          context.home(), context.home().resolve("logs"), HomeGroup.Access.USE_FOLDER);
    }
    if (toStderr) {
      add(stderr());
    }
    // Libraries keep to warnings, as their debugging would drown ours.
    root.setLevel(level == LogLevel.ERROR ? Level.ERROR : Level.WARN);
    loggers.getLogger("org.aptscope").setLevel(level == LogLevel.DEBUG ? Level.DEBUG : null);
    loggers.getLogger("wire").setLevel(logsWire || level == LogLevel.DEBUG ? Level.DEBUG : null);
    markTime("the log opens");
    context.events().recent().forEach(this::write);
    subscription =
        context
            .events()
            .subscribe(
                event -> {
                  if (event instanceof Event.Notice notice) {
                    write(notice);
                  }
                });
  }

  private void write(Event.Notice notice) {
    Level severity =
        switch (notice.level()) {
          case INFO -> Level.INFO;
          case WARNING -> Level.WARN;
          case ERROR -> Level.ERROR;
        };
    if (severity.isGreaterOrEqual(level.threshold())) {
      append(severity, notice.time(), notice.text());
    }
  }

  /** A clock that has gone back is known by the log's last write, so a quiet log needs some. */
  private void markTime(String what) {
    if (!Level.INFO.isGreaterOrEqual(level.threshold())) {
      append(Level.INFO, clock.now(), what + "; log.level leaves out ordinary events");
    }
  }

  private void append(Level severity, Instant time, String text) {
    LoggingEvent line = new LoggingEvent(Log.class.getName(), root, severity, text, null, null);
    line.setInstant(time);
    appenders.forEach(appender -> appender.doAppend(line));
  }

  private Appender<ILoggingEvent> file(Path path) {
    RollingFileAppender<ILoggingEvent> file = new RollingFileAppender<>();
    file.setContext(loggers);
    file.setFile(path.toString());
    file.setEncoder(encoder(LINE));
    FixedWindowRollingPolicy old = new FixedWindowRollingPolicy();
    old.setContext(loggers);
    old.setParent(file);
    old.setFileNamePattern(path.toString().replace('\\', '/').replace("%", "\\%") + ".%i");
    old.setMaxIndex(OLD_FILES);
    old.start();
    file.setRollingPolicy(old);
    SizeBasedTriggeringPolicy<ILoggingEvent> full = new SizeBasedTriggeringPolicy<>();
    full.setContext(loggers);
    full.setMaxFileSize(FileSize.valueOf(FILE_SIZE));
    full.start();
    file.setTriggeringPolicy(full);
    return file;
  }

  private Appender<ILoggingEvent> stderr() {
    ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
    console.setContext(loggers);
    console.setTarget("System.err");
    console.setEncoder(encoder(LINE + "%nopex"));
    return console;
  }

  private PatternLayoutEncoder encoder(String pattern) {
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(loggers);
    encoder.setPattern(pattern);
    encoder.setCharset(StandardCharsets.UTF_8);
    encoder.start();
    return encoder;
  }

  /**
   * Appends through a queue, so that a slow SD card or a blocked terminal never delays the owner
   * thread.
   */
  private void add(Appender<ILoggingEvent> slow) {
    slow.start();
    AsyncAppender queued = new AsyncAppender();
    queued.setContext(loggers);
    queued.setNeverBlock(true);
    queued.setQueueSize(4096);
    queued.addAppender(slow);
    queued.start();
    root.addAppender(queued);
    appenders.add(queued);
  }

  @Override
  public void close() {
    subscription.close();
    markTime("the log closes");
    root.setLevel(Level.WARN);
    loggers.getLogger("org.aptscope").setLevel(null);
    loggers.getLogger("wire").setLevel(null);
    appenders.forEach(root::detachAppender);
    appenders.forEach(Appender::stop);
  }
}
