/** Internal: what a class as a whole costs, and the settings that a manager changes for it. */
package io.tstar.classes;
