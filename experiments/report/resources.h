/* The plot scripts and specs that come with the program. */
#ifndef EXPERIMENTS_REPORT_RESOURCES_H
#define EXPERIMENTS_REPORT_RESOURCES_H

typedef enum resource { RESOURCE_PLOTS, RESOURCE_SPECS } resource;

/* An absolute path: beside an installed program, or else in the source tree. NULL if there is
 * none. The caller frees it. */
char *resource_folder(resource kind);
/* Of a file among the plots. The caller frees it. */
char *plots_path(const char *name);

#endif
