/** Internal: strict reading of what users wrote, and the limits on it. */
package io.tstar.input;
