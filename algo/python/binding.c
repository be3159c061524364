#include "python/binding.h"

#include <time.h>

#include "shared/number.h"
#include "text/view.h"

PyObject *fraction_type;

bool alphabet_start(alphabet *names, PyObject *costs) {
    *names = (alphabet){.costs = costs == Py_None ? NULL : (table *)costs};
    if (names->costs && !PyObject_TypeCheck(costs, &table_type))
        return PyErr_SetString(PyExc_TypeError, "expected wed.Costs"), false;
    return true;
}

static bool check_known(const table *costs, wed_symbol symbol, PyObject *token) {
    if (symbol < KNOWN_DIRECTLY && costs->is_known[symbol / 8] >> symbol % 8 & 1)
        return true;
    PyObject *number = PyLong_FromUnsignedLong(symbol);
    int is_known = number ? PySet_Contains(costs->known, number) : -1;
    if (is_known == 0 && !token && symbol >= ' ' && symbol <= 0x10ffff)
        PyErr_Format(PyExc_ValueError, "the costs lack the symbol '%c' (%u)", (int)symbol, symbol);
    else if (is_known == 0)
        PyErr_Format(PyExc_ValueError, "the costs lack the symbol %R", token ? token : number);
    Py_XDECREF(number);
    return is_known > 0;
}

static bool intern(alphabet *names, PyObject *token, wed_symbol *symbol) {
    PyObject *fixed = names->costs ? names->costs->tokens : NULL;
    PyObject *found = fixed ? PyDict_GetItemWithError(fixed, token) : NULL;
    if (!found && !PyErr_Occurred() && (names->tokens || (names->tokens = PyDict_New()))) {
        PyObject *next = PyLong_FromSsize_t(FIRST_TOKEN + (fixed ? PyDict_GET_SIZE(fixed) : 0) +
                                            PyDict_GET_SIZE(names->tokens));
        found = next ? PyDict_SetDefault(names->tokens, token, next) : NULL;
        Py_XDECREF(next);
    }
    *symbol = found ? (wed_symbol)PyLong_AsUnsignedLong(found) : 0;
    return found;
}

bool symbol_from(alphabet *names, PyObject *token, wed_symbol *symbol) {
    Py_ssize_t value = -1;
    if (PyUnicode_Check(token) && PyUnicode_GetLength(token) == 1)
        value = PyUnicode_READ_CHAR(token, 0);
    else if (PyIndex_Check(token) && (value = PyNumber_AsSsize_t(token, NULL)) == -1 &&
             PyErr_Occurred())
        return false;
    *symbol = (wed_symbol)value;
    if ((value < 0 || value >= FIRST_TOKEN) && !intern(names, token, symbol))
        return false;
    return !names->costs || !names->costs->known || check_known(names->costs, *symbol, token);
}

static bool own_symbols(held_text *held, size_t length) {
    held->own_symbols = PyMem_Malloc((length + 1) * sizeof(wed_symbol));
    held->text = (wed_text){held->own_symbols, length, sizeof(wed_symbol)};
    return held->own_symbols || PyErr_NoMemory();
}

/* A tuple cannot change while a token's __hash__ runs. */
static bool text_from_tokens(alphabet *names, PyObject *given, held_text *held) {
    if (!PySequence_Check(given))
        return PyErr_Format(PyExc_TypeError, "a string is a str, bytes or a sequence, not %s",
                            Py_TYPE(given)->tp_name);
    Py_XSETREF(held->owner, PySequence_Tuple(given));
    if (!held->owner || !own_symbols(held, (size_t)PyTuple_GET_SIZE(held->owner)))
        return false;
    for (size_t i = 0; i < held->text.length; i++)
        if (!symbol_from(names, PyTuple_GET_ITEM(held->owner, (Py_ssize_t)i),
                         &held->own_symbols[i]))
            return false;
    return true;
}

/* Whether it is a native array of integers that are their own symbols. It is copied, as another
 * thread may write to it. */
static bool copy_integers(const Py_buffer *buffer, held_text *held) {
    const char *format = buffer->format + (*buffer->format == '@');
    size_t width = (size_t)buffer->itemsize, length = (size_t)buffer->len / (width + !width);
    if (buffer->ndim != 1 || width == 0 || !*format || !strchr("bBchHiIlLqQ", *format) ||
        !own_symbols(held, length))
        return false;
    uint64_t bits = 0, sign = *format >= 'a' && *format != 'c' ? UINT64_C(1) << (8 * width - 1) : 0;
    for (size_t i = 0; i < length; i++) {
        uint64_t value;
        if (width == sizeof value)
            memcpy(&value, (const char *)buffer->buf + i * width, sizeof value);
        else
            value = item_at(buffer->buf, (int64_t)i, (int)width / 2);
        bits |= value;
        held->own_symbols[i] = (wed_symbol)value;
    }
    return bits < FIRST_TOKEN && !(bits & sign);
}

static bool text_from_buffer(PyObject *given, held_text *held) {
    Py_buffer buffer;
    bool is_copied = false;
    if (PyObject_GetBuffer(given, &buffer, PyBUF_FORMAT | PyBUF_C_CONTIGUOUS) == 0) {
        is_copied = copy_integers(&buffer, held);
        PyBuffer_Release(&buffer);
    }
    if (!is_copied) {
        PyErr_Clear(); /* it is still a sequence */
        held_text_free(held);
    }
    return is_copied;
}

bool text_from(alphabet *names, PyObject *given, held_text *held) {
    *held = (held_text){0};
    if (PyUnicode_Check(given)) {
        if (PyUnicode_GetLength(given) < 0)
            return false;
        held->text = (wed_text){PyUnicode_DATA(given), (size_t)PyUnicode_GET_LENGTH(given),
                                (size_t)PyUnicode_KIND(given)};
    } else if (PyBytes_Check(given)) {
        held->text = (wed_text){PyBytes_AS_STRING(given), (size_t)PyBytes_GET_SIZE(given), 1};
    } else if (!PyObject_CheckBuffer(given) || !text_from_buffer(given, held)) {
        return text_from_tokens(names, given, held);
    }
    held->owner = Py_NewRef(given);
    for (size_t i = 0; names->costs && names->costs->known && i < held->text.length; i++)
        if (!check_known(names->costs,
                         item_at(held->text.symbols, (int64_t)i, (int)held->text.width / 2), NULL))
            return false;
    return true;
}

bool held_text_widen(held_text *held) {
    view narrow = {.items = held->text.symbols,
                   .shift = (int)held->text.width / 2,
                   .length = (int64_t)held->text.length};
    if (narrow.shift == SYMBOL_SHIFT)
        return true;
    if (!own_symbols(held, held->text.length))
        return false;
    view_copy(narrow, 0, narrow.length, held->own_symbols);
    return true;
}

void held_text_free(held_text *held) {
    if (held->own_symbols)
        PyMem_Free(held->own_symbols);
    held->own_symbols = NULL;
    Py_CLEAR(held->owner);
}

held_text *texts_from(alphabet *names, PyObject *strings) {
    size_t count = (size_t)PyTuple_GET_SIZE(strings);
    held_text *held = PyMem_Calloc(count, sizeof *held);
    for (size_t i = 0; held && i < count; i++)
        if (!text_from(names, PyTuple_GET_ITEM(strings, (Py_ssize_t)i), &held[i]))
            return held_texts_free(held, count), NULL;
    return held ? held : (held_text *)PyErr_NoMemory();
}

void held_texts_free(held_text *held, size_t count) {
    for (size_t i = 0; held && i < count; i++)
        held_text_free(&held[i]);
    PyMem_Free(held);
}

/* By its text, so that the float 0.1 is one tenth. */
bool number_from(PyObject *given, wed_number *number, double *error) {
    int overflow = 0;
    *number = NUMBER_INFINITY;
    if (PyLong_Check(given))
        *number = number_whole(PyLong_AsLongLongAndOverflow(given, &overflow));
    if (given == Py_None || (PyLong_Check(given) && !overflow))
        return true;
    wed_error why;
    PyObject *text = PyObject_Str(given);
    const char *spelt = text ? PyUnicode_AsUTF8(text) : NULL;
    wed_status status = !spelt  ? WED_INVALID
                        : error ? number_read(spelt, number, error, &why)
                                : wed_number_parse(spelt, number, &why);
    if (spelt && status != WED_OK)
        raise_status(status, why.message);
    Py_XDECREF(text);
    return status == WED_OK;
}

PyObject *number_object(table *costs, wed_number number) {
    if (number.den <= 1)
        return number.den ? PyLong_FromLongLong(number.num) : PyFloat_FromDouble(Py_HUGE_VAL);
    size_t slot = mix64((uint64_t)number.num * 31 + (uint64_t)number.den) % NUMBERS_KEPT;
    if (costs && costs->numbers[slot].value.num == number.num &&
        costs->numbers[slot].value.den == number.den)
        return Py_NewRef(costs->numbers[slot].object);
    PyObject *fraction =
        PyObject_CallFunction(fraction_type, "LL", (long long)number.num, (long long)number.den);
    if (costs && fraction) {
        costs->numbers[slot].value = number;
        Py_XSETREF(costs->numbers[slot].object, Py_NewRef(fraction));
    }
    return fraction;
}

PyObject *alignment_object(wed_alignment alignment, size_t x_length) {
    size_t length = wed_cigar(alignment, x_length, NULL, 0);
    PyObject *edits = PyList_New((Py_ssize_t)alignment.count);
    PyObject *cigar = edits ? PyUnicode_New((Py_ssize_t)length, 127) : NULL;
    if (cigar)
        wed_cigar(alignment, x_length, PyUnicode_DATA(cigar), length + 1);
    for (size_t i = 0; cigar && i < alignment.count; i++) {
        PyObject *edit =
            Py_BuildValue("iK", alignment.edits[i].kind, (unsigned long long)alignment.edits[i].at);
        PyList_SET_ITEM(edits, (Py_ssize_t)i, edit);
        if (!edit)
            Py_CLEAR(cigar);
    }
    return Py_BuildValue("NN", edits, cigar);
}

PyObject *raise_status(wed_status status, const char *message) {
    if (!PyErr_Occurred())
        PyErr_Format(status == WED_NO_MEMORY     ? PyExc_MemoryError
                     : status == WED_LIMIT       ? PyExc_OverflowError
                     : status == WED_UNSUPPORTED ? PyExc_NotImplementedError
                     : status == WED_INVALID     ? PyExc_ValueError
                                                 : PyExc_RuntimeError,
                     "%s", message);
    return NULL;
}

bool config_from(const alphabet *names, PyObject *k, PyObject *backend, long_call *call,
                 wed_config *config) {
    double unused = 0; /* the error of k is in its 16th digit */
    *config = (wed_config){.size = sizeof *config,
                           .costs = names->costs ? names->costs->costs : NULL,
                           .is_cancelled = call ? long_call_is_cancelled : NULL,
                           .progress_user = call};
    return number_from(k, &config->k, &unused) &&
           (backend == Py_None || (config->backend = PyUnicode_AsUTF8(backend)));
}

void long_call_begin(long_call *call) {
    *call = (long_call){.thread = PyThread_get_thread_ident()};
    call->state = PyEval_SaveThread();
}

bool long_call_end(long_call *call) {
    PyEval_RestoreThread(call->state);
    return !atomic_load(&call->is_cancelled);
}

/* Only the thread that called can run Python's handlers. The others see what it has found. */
int long_call_is_cancelled(void *user) {
    long_call *call = user;
    struct timespec clock;
    if (atomic_load(&call->is_cancelled) || PyThread_get_thread_ident() != call->thread)
        return atomic_load(&call->is_cancelled);
    clock_gettime(CLOCK_MONOTONIC_COARSE, &clock);
    double now = (double)clock.tv_sec + 1e-9 * (double)clock.tv_nsec;
    if (call->next_look > 0 && now > call->next_look) {
        PyEval_RestoreThread(call->state);
        atomic_store(&call->is_cancelled, PyErr_CheckSignals() != 0);
        call->state = PyEval_SaveThread();
    }
    if (now > call->next_look)
        call->next_look = now + 0.05;
    return atomic_load(&call->is_cancelled);
}
