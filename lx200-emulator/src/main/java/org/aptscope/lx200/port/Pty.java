package org.aptscope.lx200.port;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import org.aptscope.wire.serial.ByteLink;
import org.jline.nativ.CLibrary;
import org.jline.nativ.JLineLibrary;
import org.slf4j.LoggerFactory;

/**
 * A raw pseudo-terminal and a link to it. The clients' side is held open here too, because the
 * master would fail whenever the last client left.
 */
public final class Pty implements ByteLink {
  /** Well short of what a terminal holds, past which a write would block. */
  private static final int MOST_UNREAD_BYTES = 2048;

  /**
   * Replies that are still unread after this many read time-outs belong to a client that has gone.
   */
  private static final int STALE_WAITS = 2;

  private static final int MOST_FLUSHES = 16;

  static {
    JLineNatives.prepare();
  }

  private final Path link;
  private final int master;
  private final int slave;
  private final FileInputStream commands;
  private final FileOutputStream replies;
  private final FileInputStream clientsSide;
  private int silentWaits;
  private int unreadAtMost;
  private boolean released;

  private Pty(Path link, int master, int slave) {
    this.link = link;
    this.master = master;
    this.slave = slave;
    FileDescriptor descriptor = JLineLibrary.newFileDescriptor(master);
    commands = new FileInputStream(descriptor);
    replies = new FileOutputStream(descriptor);
    clientsSide = new FileInputStream(JLineLibrary.newFileDescriptor(slave));
  }

  /** Makes one, in place of any link that a crash has left. */
  public static Pty open(Path link) throws IOException {
    if (Files.exists(link, LinkOption.NOFOLLOW_LINKS) && !Files.isSymbolicLink(link)) {
      throw new IOException(link + " is in the way of its link; move it");
    }
    int[] master = new int[1];
    int[] slave = new int[1];
    byte[] name = new byte[128];
    try {
      if (CLibrary.openpty(master, slave, name, null, null) != 0) {
        throw new IOException("the system has none to spare");
      }
    } catch (LinkageError e) {
      throw new IOException("this system cannot make one", e);
    }
    Pty pty = new Pty(link, master[0], slave[0]);
    try {
      pty.makeRaw();
      Files.deleteIfExists(link);
      Files.createSymbolicLink(link, Path.of(new String(name, StandardCharsets.US_ASCII).trim()));
    } catch (IOException e) {
      pty.release();
      throw new IOException("its link " + link + " cannot be made", e);
    }
    return pty;
  }

  private void makeRaw() {
    CLibrary.Termios modes = modes();
    modes.c_iflag = 0;
    modes.c_oflag = 0;
    modes.c_lflag = 0;
    CLibrary.tcsetattr(slave, CLibrary.TCSANOW, modes);
  }

  private CLibrary.Termios modes() {
    CLibrary.Termios modes = new CLibrary.Termios();
    CLibrary.tcgetattr(slave, modes);
    return modes;
  }

  @Override
  public int read(byte[] buffer, Duration timeout) throws IOException {
    boolean ready = CLibrary.pollForInput(master, (int) timeout.toMillis()) > 0;
    silentWaits = ready ? 0 : Math.min(silentWaits + 1, STALE_WAITS);
    if (silentWaits == STALE_WAITS && unreadAtMost > 0) {
      discardUnread();
    }
    return ready ? Math.max(0, commands.read(buffer)) : 0;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    for (int from = 0; from < bytes.length; from += MOST_UNREAD_BYTES) {
      if (!hasUnread() || unreadAtMost >= MOST_UNREAD_BYTES) {
        discardUnread();
      }
      int count = Math.min(MOST_UNREAD_BYTES, bytes.length - from);
      replies.write(bytes, from, count);
      unreadAtMost += count;
    }
  }

  private synchronized boolean hasUnread() {
    return !released && CLibrary.pollForInput(slave, 0) > 0;
  }

  // One flush does not reach the bytes that wait behind the terminal's own buffer.
  private synchronized void discardUnread() {
    for (int i = 0; i < MOST_FLUSHES && hasUnread(); i++) {
      CLibrary.tcsetattr(slave, CLibrary.TCSAFLUSH, modes());
    }
    unreadAtMost = 0;
  }

  /**
   * Does nothing: clients know the terminal by its name, so it must stay open until {@link
   * #release}.
   */
  @Override
  public void close() {}

  /** Removes the link and the terminal. */
  public synchronized void release() {
    released = true;
    try (commands;
        clientsSide) {
      Files.deleteIfExists(link);
    } catch (IOException e) {
      LoggerFactory.getLogger(Pty.class).debug("{} was not removed", link, e);
    }
  }
}
