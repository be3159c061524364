/* What the library's other public calls need of wed.c. */
#ifndef OBJECT_H
#define OBJECT_H

#include "text/view.h"

/* A caller's config with every field of this release. NULL is unit costs and an infinite k. */
wed_status config_complete(const wed_config *given, wed_config *whole, wed_error *error);
wed_status view_of_text(wed_text given, view *text, wed_error *error);
/* As wed_create, from arrays of any width. */
wed_status object_create(const wed_config *whole, const view text[2], wed **created,
                         wed_error *error);
/* Of the config's backend. */
wed_status traits_of(const wed_config *whole, wed_traits *traits, wed_error *error);

#endif
