/** Internal: the words that fleets' files use, in English, German, French and Spanish. */
package io.tstar.ingest.vocabulary;
