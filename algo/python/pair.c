/* _wed.Pair: one object of the library. wed.Pair makes threads take turns at it. */
#include "python/binding.h"

#include "object.h"

typedef struct pair {
    PyObject base;
    wed *object;
    alphabet names; /* it holds a reference to the costs */
    long_call call;
    bool is_busy;
} pair;

static PyObject *pair_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    (void)keywords;
    PyObject *strings[2], *costs, *k, *backend;
    unsigned long long memory;
    alphabet names;
    if (!PyArg_ParseTuple(arguments, "OOOOOK", &strings[0], &strings[1], &costs, &k, &backend,
                          &memory) ||
        !alphabet_start(&names, costs))
        return NULL;
    pair *self = (pair *)type->tp_alloc(type, 0);
    if (!self)
        return NULL;
    self->names = names;
    Py_XINCREF(names.costs);
    held_text held[2] = {0};
    wed_config config;
    if (text_from(&self->names, strings[0], &held[0]) &&
        text_from(&self->names, strings[1], &held[1]) &&
        config_from(&names, k, backend, &self->call, &config)) {
        wed_error error;
        view text[2];
        config.memory = memory;
        long_call_begin(&self->call);
        wed_status status = view_of_text(held[0].text, &text[0], &error);
        status = status == WED_OK ? view_of_text(held[1].text, &text[1], &error) : status;
        status = status == WED_OK ? object_create(&config, text, &self->object, &error) : status;
        if (long_call_end(&self->call) && status != WED_OK)
            raise_status(status, error.message);
    }
    held_text_free(&held[0]);
    held_text_free(&held[1]);
    if (PyErr_Occurred())
        Py_CLEAR(self);
    return (PyObject *)self;
}

static void pair_dealloc(PyObject *object) {
    pair *self = (pair *)object;
    wed_free(self->object);
    Py_XDECREF(self->names.costs);
    Py_XDECREF(self->names.tokens);
    Py_TYPE(object)->tp_free(object);
}

/* A signal's handler may come back to it, on the thread that has the lock. */
static bool is_free(const pair *self) {
    return !self->is_busy || PyErr_Format(PyExc_RuntimeError, "this Pair is in use");
}

static bool begin(pair *self) {
    if (!is_free(self))
        return false;
    self->is_busy = true;
    long_call_begin(&self->call);
    return true;
}

static bool end(pair *self, wed_status status) {
    bool went_on = long_call_end(&self->call);
    self->is_busy = false;
    return went_on && (status == WED_OK || raise_status(status, wed_message(self->object)));
}

static PyObject *pair_replace(PyObject *object, PyObject *arguments) {
    pair *self = (pair *)object;
    int side;
    Py_ssize_t from, to;
    PyObject *given;
    held_text held = {0};
    bool is_done = PyArg_ParseTuple(arguments, "innO", &side, &from, &to, &given) &&
                   text_from(&self->names, given, &held) && held_text_widen(&held) && begin(self) &&
                   end(self, wed_replace(self->object, (wed_side)side, (uint64_t)from, (uint64_t)to,
                                         held.text.symbols, held.text.length));
    held_text_free(&held);
    return is_done ? Py_NewRef(Py_None) : NULL;
}

static PyObject *pair_copy(PyObject *object, PyObject *arguments) {
    pair *self = (pair *)object;
    int side;
    Py_ssize_t from, to, at;
    return PyArg_ParseTuple(arguments, "innn", &side, &from, &to, &at) && begin(self) &&
                   end(self, wed_copy(self->object, (wed_side)side, (uint64_t)from, (uint64_t)to,
                                      (uint64_t)at))
               ? Py_NewRef(Py_None)
               : NULL;
}

static bool edits_from(alphabet *names, PyObject *given, wed_edit *edits) {
    for (Py_ssize_t i = 0; i < PyTuple_GET_SIZE(given); i++) {
        int kind;
        Py_ssize_t at;
        PyObject *token;
        if (!PyArg_Parse(PyTuple_GET_ITEM(given, i), "(inO)", &kind, &at, &token))
            return false;
        edits[i] = (wed_edit){.at = (uint64_t)at, .kind = (wed_edit_kind)kind};
        if (kind != WED_DELETE && !symbol_from(names, token, &edits[i].symbol))
            return false;
    }
    return true;
}

/* A tuple of edits makes it a probe. */
static PyObject *pair_ask(PyObject *object, PyObject *arguments) {
    pair *self = (pair *)object;
    PyObject *given;
    int aligns;
    if (!PyArg_ParseTuple(arguments, "Op", &given, &aligns))
        return NULL;
    bool is_probe = PyTuple_Check(given);
    size_t count = is_probe ? (size_t)PyTuple_GET_SIZE(given) : 0;
    wed_edit *edits = PyMem_Calloc(count, sizeof *edits);
    wed_number distance;
    wed_alignment found = {0}, *wanted = aligns ? &found : NULL;
    bool is_done = (edits || PyErr_NoMemory()) &&
                   (!is_probe || edits_from(&self->names, given, edits)) && begin(self) &&
                   end(self, is_probe ? wed_probe(self->object, edits, count, &distance, wanted)
                                      : wed_distance(self->object, &distance, wanted));
    PyMem_Free(edits);
    if (!is_done || !aligns)
        return is_done ? number_object(self->names.costs, distance) : NULL;
    self->is_busy = true; /* a collection may run Python code while the alignment is read */
    PyObject *alignment = alignment_object(found, wed_length(self->object, WED_X));
    self->is_busy = false;
    return alignment ? Py_BuildValue("NNd", number_object(self->names.costs, distance), alignment,
                                     wed_rounding_of(self->object).distance_error)
                     : NULL;
}

static PyObject *pair_length(PyObject *object, PyObject *side) {
    return is_free((pair *)object)
               ? PyLong_FromUnsignedLongLong(
                     wed_length(((pair *)object)->object, PyObject_IsTrue(side) ? WED_Y : WED_X))
               : NULL;
}

static PyObject *pair_counters(PyObject *object, PyObject *unused) {
    (void)unused;
    PyObject *counters = is_free((pair *)object) ? PyDict_New() : NULL;
    const char *name;
    uint64_t value;
    for (size_t i = 0; counters && (name = wed_counter_at(((pair *)object)->object, i, &value));
         i++) {
        PyObject *number = PyLong_FromUnsignedLongLong(value);
        if (!number || PyDict_SetItemString(counters, name, number) != 0)
            Py_CLEAR(counters);
        Py_XDECREF(number);
    }
    return counters;
}

static PyMethodDef methods[] = {
    {"replace", pair_replace, METH_VARARGS, NULL},  {"copy", pair_copy, METH_VARARGS, NULL},
    {"ask", pair_ask, METH_VARARGS, NULL},          {"length", pair_length, METH_O, NULL},
    {"counters", pair_counters, METH_NOARGS, NULL}, {0}};

PyTypeObject pair_type = {.ob_base = PyVarObject_HEAD_INIT(NULL, 0).tp_name = "wed._wed.Pair",
                          .tp_basicsize = sizeof(pair),
                          .tp_flags = Py_TPFLAGS_DEFAULT,
                          .tp_new = pair_new,
                          .tp_dealloc = pair_dealloc,
                          .tp_methods = methods};
