/** Internal: what the clients of outside services share: addresses, secrets and failures. */
package io.tstar.remote;
