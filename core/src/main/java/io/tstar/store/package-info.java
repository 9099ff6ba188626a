/** Internal: the binary form of stored values. Each begins with its format version. */
package io.tstar.store;
