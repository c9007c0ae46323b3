/** Running studies from a program. */
package greencast.api;
