package org.aptscope.testbed.disk;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A view of a real file system that can be made full or read-only. Only what is done through its
 * own paths is affected.
 */
public final class FaultyFileSystem extends FileSystem {
  private final FileSystem real = FileSystems.getDefault();
  private final FaultyProvider provider = new FaultyProvider(this, real.provider());
  private final AtomicReference<@Nullable DiskFault> fault = new AtomicReference<>();

  private volatile boolean frozen;

  /** A fault, which lasts until it is closed or another takes its place. */
  public final class DiskFault implements AutoCloseable {
    private final boolean readOnly;
    private final long room;

    private DiskFault(boolean readOnly, long room) {
      this.readOnly = readOnly;
      this.room = room;
    }

    @Override
    public void close() {
      fault.compareAndSet(this, null);
    }
  }

  /** The same file or folder, on this file system. */
  public Path wrap(Path path) {
    return new FaultyPath(this, FaultyPath.unwrap(path));
  }

  /**
   * Each opened file takes only so many more bytes, as if they were all that its last block held.
   * The write that exceeds them is torn, as on a real disk.
   */
  public DiskFault fill(long room) {
    return begin(new DiskFault(false, room));
  }

  /** Nothing can be written, created or deleted. */
  public DiskFault makeReadOnly() {
    return begin(new DiskFault(true, 0));
  }

  /** While frozen it takes no writes, whatever its fault, as for a program that has died. */
  public void freeze(boolean on) {
    frozen = on;
  }

  private DiskFault begin(DiskFault next) {
    fault.set(next);
    return next;
  }

  public boolean hasFault() {
    return fault.get() != null;
  }

  long room() {
    DiskFault now = fault.get();
    return now == null ? Long.MAX_VALUE : now.room;
  }

  void checkWritable(Path path) throws FileSystemException {
    if (isReadOnly()) {
      throw new FileSystemException(path.toString(), null, "Read-only file system");
    }
  }

  @Override
  public boolean isReadOnly() {
    DiskFault now = fault.get();
    return frozen || (now != null && now.readOnly);
  }

  @Override
  public FileSystemProvider provider() {
    return provider;
  }

  @Override
  public Path getPath(String first, String... more) {
    return wrap(real.getPath(first, more));
  }

  @Override
  public Iterable<Path> getRootDirectories() {
    return StreamSupport.stream(real.getRootDirectories().spliterator(), false)
        .map(this::wrap)
        .toList();
  }

  @Override
  public PathMatcher getPathMatcher(String pattern) {
    PathMatcher matcher = real.getPathMatcher(pattern);
    return path -> matcher.matches(FaultyPath.unwrap(path));
  }

  @Override
  public String getSeparator() {
    return real.getSeparator();
  }

  @Override
  public Iterable<FileStore> getFileStores() {
    return real.getFileStores();
  }

  @Override
  public Set<String> supportedFileAttributeViews() {
    return real.supportedFileAttributeViews();
  }

  @Override
  public UserPrincipalLookupService getUserPrincipalLookupService() {
    return real.getUserPrincipalLookupService();
  }

  @Override
  public WatchService newWatchService() throws IOException {
    return real.newWatchService();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() {
    throw new UnsupportedOperationException("the real file system cannot be closed");
  }
}
