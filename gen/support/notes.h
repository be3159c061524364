/* What the user should know about a run that goes on: how a doubtful input was read, and the like.
 */
#ifndef GEN_SUPPORT_NOTES_H
#define GEN_SUPPORT_NOTES_H

#include "gen/support/support.h"

/* One line on standard error, after the program's name. */
PRINTF_LIKE(1, 2) void complain(const char *format, ...);
/* The same after "note: " or "warning: ", unless that very line was given before. */
PRINTF_LIKE(1, 2) void note_once(const char *format, ...);
PRINTF_LIKE(1, 2) void warn_once(const char *format, ...);
/* Sends both kinds to `collected` from now on, one line each, for another process to give. NULL
 * prints them again. */
void notes_divert(text_buffer *collected);
/* Gives the lines that were collected so. */
void notes_relay(const char *collected);

#endif
