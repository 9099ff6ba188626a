/** Internal: alerts, and the incidents that make each come once. */
package io.tstar.alert;
