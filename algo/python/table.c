/* _wed.Table: the rules of wed.Costs. */
#include "python/binding.h"

static bool side_from(alphabet *names, PyObject *given, int64_t *side) {
    wed_symbol symbol = 0;
    bool is_read = given == Py_None || given == Py_Ellipsis || symbol_from(names, given, &symbol);
    *side = given == Py_None ? WED_GAP : given == Py_Ellipsis ? WED_ANY : symbol;
    return is_read;
}

static bool add_rule(table *self, alphabet *names, PyObject *rule) {
    PyObject *from, *to, *cost;
    int64_t sides[2];
    wed_number number;
    wed_error error;
    if (!PyArg_Parse(rule, "(OOO)", &from, &to, &cost) || !side_from(names, from, &sides[0]) ||
        !side_from(names, to, &sides[1]) ||
        !number_from(cost, &number, self->costs->may_round ? &self->costs->error : NULL))
        return false;
    wed_status status = wed_costs_set(self->costs, sides[0], sides[1], number, &error);
    if (status == WED_INVALID)
        PyErr_Format(PyExc_ValueError, "from %R to %R: %s", from, to, error.message);
    return status == WED_OK || raise_status(status, error.message);
}

static bool add_known(table *self, alphabet *names, PyObject *labels) {
    held_text held;
    bool is_added = text_from(names, labels, &held) && held_text_widen(&held) &&
                    (self->known = PySet_New(NULL));
    for (size_t i = 0; is_added && i < held.text.length; i++) {
        wed_symbol symbol = ((const wed_symbol *)held.text.symbols)[i];
        PyObject *number = PyLong_FromUnsignedLong(symbol);
        is_added = number && PySet_Add(self->known, number) == 0;
        Py_XDECREF(number);
        if (symbol < KNOWN_DIRECTLY)
            self->is_known[symbol / 8] |= (uint8_t)(1 << symbol % 8);
    }
    held_text_free(&held);
    return is_added;
}

static PyObject *table_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    (void)keywords;
    PyObject *rules, *labels;
    int may_round;
    if (!PyArg_ParseTuple(arguments, "O!Op", &PyTuple_Type, &rules, &labels, &may_round))
        return NULL;
    table *self = (table *)type->tp_alloc(type, 0);
    if (!self)
        return NULL;
    alphabet names = {0};
    bool is_made = (self->costs = wed_costs_new()) || PyErr_NoMemory();
    if (may_round)
        wed_costs_allow_rounding(self->costs);
    for (Py_ssize_t i = 0; is_made && i < PyTuple_GET_SIZE(rules); i++)
        is_made = add_rule(self, &names, PyTuple_GET_ITEM(rules, i));
    is_made = is_made && (labels == Py_None || add_known(self, &names, labels));
    self->tokens = names.tokens;
    if (!is_made)
        Py_CLEAR(self);
    return (PyObject *)self;
}

static void table_dealloc(PyObject *object) {
    table *self = (table *)object;
    wed_costs_free(self->costs);
    Py_XDECREF(self->tokens);
    Py_XDECREF(self->known);
    for (size_t i = 0; i < NUMBERS_KEPT; i++)
        Py_XDECREF(self->numbers[i].object);
    Py_TYPE(object)->tp_free(object);
}

PyTypeObject table_type = {.ob_base = PyVarObject_HEAD_INIT(NULL, 0).tp_name = "wed._wed.Table",
                           .tp_basicsize = sizeof(table),
                           .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
                           .tp_new = table_new,
                           .tp_dealloc = table_dealloc};
