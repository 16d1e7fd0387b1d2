package org.aptscope.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives tests the one browser, and the one server that runs in real time. A test fails if it leaves
 * an error in the browser's console.
 */
final class ConsoleExtension implements ParameterResolver, AfterEachCallback {
  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    return type == Browser.class || type == ConsoleServer.class;
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return shared(parameter.getParameter().getType(), context);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    Browser browser = (Browser) shared(Browser.class, context);
    try {
      assertThat(browser.errors()).as("the browser's console").isEmpty();
    } finally {
      browser.reset();
    }
  }

  private static Object shared(Class<?> type, ExtensionContext context) {
    return context
        .getRoot()
        .getStore(ExtensionContext.Namespace.create(ConsoleExtension.class))
        .getOrComputeIfAbsent(type, ConsoleExtension::start);
  }

  private static AutoCloseable start(Class<?> type) {
    try {
      return type == Browser.class
          ? new Browser()
          : new ConsoleServer(
              "[tube]\nwarm_up_seconds = 0\nramp_volts_per_second = 1000\n", "--scenario", "ideal");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
