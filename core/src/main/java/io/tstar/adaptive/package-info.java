/** Internal: the adaptive rule, which learns cost curves from an asset and from its class. */
package io.tstar.adaptive;
