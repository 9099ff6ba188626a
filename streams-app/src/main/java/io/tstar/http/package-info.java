/** Internal: the HTTP API. */
package io.tstar.http;
