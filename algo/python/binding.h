/* What the parts of the extension module share. A function that fails has set an exception. */
#ifndef PYTHON_BINDING_H
#define PYTHON_BINDING_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "shared/costs.h"

enum { NUMBERS_KEPT = 1024, KNOWN_DIRECTLY = 1 << 16 };
/* Characters and smaller integers are their own symbols, and other tokens get those from here on.
 */
#define FIRST_TOKEN (UINT32_C(1) << 31)

/* _wed.Table, which never changes once it is made. */
typedef struct table {
    PyObject base;
    wed_costs *costs;
    PyObject *tokens; /* a dict from token to symbol */
    PyObject *known;  /* a set of the only symbols that strings may have; NULL allows all */
    uint8_t is_known[KNOWN_DIRECTLY / 8];
    /* A Fraction takes longer to make than a short distance does to find. */
    struct {
        wed_number value;
        PyObject *object;
    } numbers[NUMBERS_KEPT];
} table;

extern PyTypeObject table_type, pair_type;
extern PyObject *fraction_type;
PyObject *search(PyObject *module, PyObject *arguments);

/* The symbols of the strings that are compared with one another. */
typedef struct alphabet {
    table *costs;     /* borrowed; may be NULL */
    PyObject *tokens; /* those beyond the table's; made on first use */
} alphabet;

/* All zeros is an empty one. */
typedef struct held_text {
    wed_text text;
    PyObject *owner;
    wed_symbol *own_symbols;
} held_text;

bool alphabet_start(alphabet *names, PyObject *costs);
bool symbol_from(alphabet *names, PyObject *token, wed_symbol *symbol);
/* Call held_text_free whatever the result. */
bool text_from(alphabet *names, PyObject *given, held_text *held);
/* Makes its symbols 32 bits wide. */
bool held_text_widen(held_text *held);
void held_text_free(held_text *held);
/* One for each string of a tuple. */
held_text *texts_from(alphabet *names, PyObject *strings);
void held_texts_free(held_text *held, size_t count);

/* None is infinity. With `error`, a number that has too many digits is rounded. */
bool number_from(PyObject *given, wed_number *number, double *error);
/* An int, a Fraction or math.inf. */
PyObject *number_object(table *costs, wed_number number);
/* A list of (kind, position in X), and the CIGAR. */
PyObject *alignment_object(wed_alignment alignment, size_t x_length);
/* Returns NULL. */
PyObject *raise_status(wed_status status, const char *message);

/* A call into the library without the GIL, which Ctrl-C cancels. */
typedef struct long_call {
    PyThreadState *state;
    unsigned long thread;

    double next_look;
    atomic_bool is_cancelled;
} long_call;

/* For these costs, which may be NULL, and this threshold and backend, which may be None. */
bool config_from(const alphabet *names, PyObject *k, PyObject *backend, long_call *call,
                 wed_config *config);
void long_call_begin(long_call *call);
/* False if it was cancelled. */
bool long_call_end(long_call *call);
int long_call_is_cancelled(void *user);

#endif
