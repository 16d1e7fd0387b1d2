package org.aptscope.drivers.apt.ports;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.aptscope.core.settings.Home;
import org.aptscope.wire.serial.ByteLink;
import org.aptscope.wire.serial.Connector;
import org.aptscope.wire.serial.SerialLine;
import org.aptscope.wire.serial.SerialPorts;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The real boards. A thread of its own finds each one, and finds it again when its line is lost.
 */
public final class SerialBoards implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SerialBoards.class);
  private static final int PAUSE_SECONDS = 1;

  // Arduino's two, then the makers of the USB chips on its copies: WCH, FTDI and Silicon Labs.
  private static final Set<Integer> VENDORS = Set.of(0x2341, 0x2A03, 0x1A86, 0x0403, 0x10C4);

  private final List<Slot> slots;
  private final CompletableFuture<Boolean> searched = new CompletableFuture<>();
  private final CountDownLatch closed = new CountDownLatch(1);

  /** Starts to look for the boards of the home's {@code serial.csv}. */
  public static SerialBoards open(Home home) throws IOException {
    return open(home, port -> false);
  }

  /**
   * "auto" leaves the ports that are taken alone, since a mount could take a probe for a command.
   */
  public static SerialBoards open(Home home, Predicate<String> taken) throws IOException {
    return new SerialBoards(home, SerialTable.read(home), () -> likelyArduinos(taken));
  }

  /**
   * As {@link #open}, but if a board is missing, the ports that had other devices are asked too.
   */
  public static SerialBoards openAfresh(Home home, Predicate<String> taken) throws IOException {
    PortMemory memory = new PortMemory(home);
    memory.forgetOtherDevices();
    return new SerialBoards(memory, SerialTable.read(home), () -> likelyArduinos(taken));
  }

  private static List<String> likelyArduinos(Predicate<String> taken) {
    try {
      return SerialPorts.ofVendors(VENDORS).stream().filter(taken.negate()).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** {@code boards} has the PD board first; {@code autoPorts} gives the ports that "auto" means. */
  public SerialBoards(Home home, List<BoardPort> boards, Supplier<List<String>> autoPorts) {
    this(new PortMemory(home), boards, autoPorts);
  }

  private SerialBoards(
      PortMemory memory, List<BoardPort> boards, Supplier<List<String>> autoPorts) {
    slots = boards.stream().map(Slot::new).toList();
    BoardSearch search = new BoardSearch(boards, autoPorts, memory);
    BoardSearch.daemon("find boards", () -> searchUntilClosed(search));
  }

  public Connector pd() {
    return slots.get(0);
  }

  /** Empty if {@code serial.csv} says that there is no handbox. */
  public Optional<Connector> handbox() {
    return slots.stream().skip(1).findFirst().map(Connector.class::cast);
  }

  /** The port on which the named board is now. */
  public Optional<String> portOf(String board) {
    return slots.stream()
        .filter(slot -> slot.settings.board().equals(board))
        .findFirst()
        .flatMap(Slot::line)
        .map(SerialLine::name);
  }

  /** Waits the few seconds until the first search has ended. Not for the owner thread. */
  public void awaitFirstSearch() {
    searched.join();
  }

  @Override
  public void close() {
    slots.forEach(Slot::close);
    closed.countDown();
  }

  private void searchUntilClosed(BoardSearch search) {
    try {
      do {
        searchOnce(search);
        searched.complete(true);
      } while (!awaitClosing());
    } finally {
      searched.complete(true);
    }
  }

  private void searchOnce(BoardSearch search) {
    List<Slot> missing = slots.stream().filter(slot -> slot.line().isEmpty()).toList();
    if (missing.isEmpty()) {
      return;
    }
    try {
      Map<String, BoardSearch.Result> results =
          search.find(missing.stream().map(slot -> slot.settings).toList());
      for (Slot slot : missing) {
        Optional.ofNullable(results.get(slot.settings.board())).ifPresent(slot::accept);
      }
    } catch (UncheckedIOException e) {
      missing.forEach(slot -> slot.accept(new BoardSearch.Failed(String.valueOf(e.getMessage()))));
    } catch (RuntimeException e) {
      // The search must outlive any fault: nobody else will find the boards again tonight.
      LOG.debug("the search for the boards failed", e);
      missing.forEach(
          slot -> slot.accept(new BoardSearch.Failed("the search for it failed: " + e)));
    }
  }

  private boolean awaitClosing() {
    try {
      return closed.await(PAUSE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }

  /** Where the searching thread leaves one board's line for the owner thread. */
  private static final class Slot implements Connector {
    private static final String LOOKING = "looking for it, which takes a few seconds";

    private final BoardPort settings;
    private @Nullable SerialLine line;
    private String problem = LOOKING;
    private boolean closed;

    Slot(BoardPort settings) {
      this.settings = settings;
    }

    @Override
    public synchronized ByteLink connect() throws IOException {
      SerialLine open = line().orElseThrow(() -> new IOException(problem));
      // Keys that were pressed while nobody listened must not act now.
      open.discardInput();
      return open;
    }

    synchronized Optional<SerialLine> line() {
      return Optional.ofNullable(line).filter(SerialLine::isOpen);
    }

    synchronized void accept(BoardSearch.Result result) {
      if (result instanceof BoardSearch.Failed failed) {
        problem = failed.problem();
      } else if (result instanceof BoardSearch.Found found) {
        LOG.info("the {} board is on {}", found.board(), found.line().name());
        // The voltage must be cut before the port is shut.
        line = found.line().keepOpenAtShutdown();
        problem = LOOKING;
        if (closed) {
          found.line().close();
        }
      }
    }

    synchronized void close() {
      closed = true;
      if (line != null) {
        line.close();
        line.awaitRelease();
      }
    }
  }
}
