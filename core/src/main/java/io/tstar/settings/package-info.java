/** Internal: the settings file. */
package io.tstar.settings;
