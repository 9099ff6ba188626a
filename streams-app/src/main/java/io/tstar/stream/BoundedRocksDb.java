package io.tstar.stream;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/** Makes all of a process's RocksDB stores share one bounded block of memory. Streams builds it. */
public final class BoundedRocksDb implements RocksDBConfigSetter {
  /** The Streams setting that gives the bound; the first store to open fixes it. */
  public static final String MEMORY_BYTES = "tstar.store.memory.bytes";

  private static final long WRITE_BUFFER_BYTES = 16L << 20;

  /**
   * The cache has eight parts. In RocksDB's usual 64, a large file's filter does not fit beside the
   * write buffers' share, and is read from the disk again and again.
   */
  private static final int CACHE_SHARD_BITS = 3;

  private record Shared(Cache cache, WriteBufferManager writeBuffers) {}

  private static @Nullable Shared shared;

  private static synchronized Shared shared(long bytes) {
    if (shared == null) {
      Cache cache = new LRUCache(bytes, CACHE_SHARD_BITS, false, 0.3);
      shared = new Shared(cache, new WriteBufferManager(bytes / 2, cache));
    }
    return shared;
  }

  @Override
  public void setConfig(String store, Options options, Map<String, Object> configs) {
    Shared memory = shared(Long.parseLong(String.valueOf(configs.get(MEMORY_BYTES))));
    BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
    table.setBlockCache(memory.cache());
    table.setCacheIndexAndFilterBlocks(true);
    table.setCacheIndexAndFilterBlocksWithHighPriority(true);
    options.setTableFormatConfig(table);
    options.setWriteBufferManager(memory.writeBuffers());
    options.setWriteBufferSize(WRITE_BUFFER_BYTES);
    options.setCompressionType(CompressionType.LZ4_COMPRESSION);

    // Nearly every ledger look-up is for a new id, which a filter answers with no search.
    // Streams expects look-ups to succeed, and would give the oldest and largest file no filter.
    options.setOptimizeFiltersForHits(false);
    options.setMemtablePrefixBloomSizeRatio(0.05);
    options.setMemtableWholeKeyFiltering(true);
  }

  @Override
  public void close(String store, Options options) {}
}
