/** Internal: tells webhooks, Slack and mailboxes of the alerts on the committed alert topic. */
package io.tstar.notify;
