/* The extension module wed._wed, and its comparisons. */
#include "python/binding.h"

#include "shared/threads.h"

/* Shorter pairs take less time than giving up the GIL does. */
enum { QUICK_SYMBOLS = 256, ROW_CHUNK = 256 };

static PyObject *compare_pair(PyObject *const strings[2], PyObject *costs, PyObject *k,
                              PyObject *backend, bool aligns) {
    alphabet names;
    held_text held[2] = {0};
    long_call call;
    wed_config config;
    PyObject *answer = NULL;
    if (alphabet_start(&names, costs) && text_from(&names, strings[0], &held[0]) &&
        text_from(&names, strings[1], &held[1]) &&
        config_from(&names, k, backend, &call, &config)) {
        wed_result found;
        wed_error error;
        bool is_quick = held[0].text.length + held[1].text.length <= QUICK_SYMBOLS;
        if (is_quick)
            config.is_cancelled = NULL;
        else
            long_call_begin(&call);
        wed_status status =
            wed_compare(&config, held[0].text, held[1].text, aligns, &found, &error);
        if (is_quick || long_call_end(&call))
            answer = status == WED_OK ? number_object(names.costs, found.distance)
                                      : raise_status(status, error.message);
        if (answer && aligns)
            answer =
                Py_BuildValue("NNd", answer, alignment_object(found.alignment, held[0].text.length),
                              found.rounding.distance_error);
        if (aligns)
            wed_result_free(&found);
    }
    held_text_free(&held[0]);
    held_text_free(&held[1]);
    Py_XDECREF(names.tokens);
    return answer;
}

static PyObject *compare(PyObject *module, PyObject *arguments) {
    (void)module;
    PyObject *strings[2], *costs, *k, *backend;
    int aligns;
    return PyArg_ParseTuple(arguments, "OOOOOp", &strings[0], &strings[1], &costs, &k, &backend,
                            &aligns)
               ? compare_pair(strings, costs, k, backend, aligns)
               : NULL;
}

/* The usual call spares the frame of a Python function. The module's `general` takes any other. */
static PyObject *distance(PyObject *module, PyObject *const *arguments, Py_ssize_t count,
                          PyObject *keywords) {
    PyObject *costs = Py_None, *k = Py_None;
    bool is_usual = count == 2;
    for (Py_ssize_t i = 0; is_usual && keywords && i < PyTuple_GET_SIZE(keywords); i++) {
        PyObject *name = PyTuple_GET_ITEM(keywords, i);
        if (PyUnicode_CompareWithASCIIString(name, "costs") == 0)
            costs = arguments[count + i];
        else if ((is_usual = PyUnicode_CompareWithASCIIString(name, "score_cutoff") == 0))
            k = arguments[count + i];
    }
    if (is_usual && (costs == Py_None || PyObject_TypeCheck(costs, &table_type)))
        return compare_pair(arguments, costs, k, Py_None, false);
    PyObject *general = PyObject_GetAttrString(module, "general");
    PyObject *answer =
        general ? PyObject_Vectorcall(general, arguments, (size_t)count, keywords) : NULL;
    Py_XDECREF(general);
    return answer;
}

typedef struct all_pairs {
    wed_config config;
    long_call call;
    held_text *texts; /* the rows, then the columns */
    size_t rows, columns;
    wed_number *distances;
    atomic_int status;
    wed_error error;
} all_pairs;

static void compare_chunk(void *user, size_t chunk) {
    all_pairs *job = user;
    size_t cells = job->rows * job->columns, size = cells < ROW_CHUNK * ROW_CHUNK ? 1 : ROW_CHUNK;
    for (size_t i = chunk * size; i < (chunk + 1) * size && i < cells; i++) {
        wed_result found;
        wed_error error;
        if (atomic_load(&job->status) != WED_OK ||
            (i % size == 0 && long_call_is_cancelled(&job->call)))
            return;
        wed_status status =
            wed_compare(&job->config, job->texts[i / job->columns].text,
                        job->texts[job->rows + i % job->columns].text, 0, &found, &error);
        job->distances[i] = found.distance;
        if (status != WED_OK && atomic_exchange(&job->status, status) == WED_OK)
            job->error = error;
    }
}

static PyObject *distance_rows(const all_pairs *job, table *costs) {
    PyObject *rows = PyList_New((Py_ssize_t)job->rows);
    for (size_t i = 0; rows && i < job->rows; i++) {
        PyObject *row = PyList_New((Py_ssize_t)job->columns), *cell = row;
        PyList_SET_ITEM(rows, (Py_ssize_t)i, row);
        for (size_t j = 0; cell && j < job->columns; j++) {
            cell = number_object(costs, job->distances[i * job->columns + j]);
            PyList_SET_ITEM(row, (Py_ssize_t)j, cell);
        }
        if (!cell)
            Py_CLEAR(rows);
    }
    return rows;
}

static PyObject *cdist(PyObject *module, PyObject *arguments) {
    (void)module;
    PyObject *strings, *costs, *k, *backend, *answer = NULL;
    Py_ssize_t rows, threads;
    alphabet names;
    all_pairs job = {0};
    if (!PyArg_ParseTuple(arguments, "O!nOOOn", &PyTuple_Type, &strings, &rows, &costs, &k,
                          &backend, &threads) ||
        !alphabet_start(&names, costs) || !config_from(&names, k, backend, &job.call, &job.config))
        return NULL;
    size_t count = (size_t)PyTuple_GET_SIZE(strings);
    job.rows = (size_t)clamp64(rows, 0, (int64_t)count);
    job.columns = count - job.rows;
    size_t cells = job.rows * job.columns;
    job.texts = texts_from(&names, strings);
    if (job.texts &&
        ((job.distances = PyMem_Calloc(cells, sizeof *job.distances)) || PyErr_NoMemory())) {
        long_call_begin(&job.call);
        run_on_threads((size_t)threads,
                       cells < ROW_CHUNK * ROW_CHUNK ? cells : cells / ROW_CHUNK + 1, compare_chunk,
                       &job);
        if (long_call_end(&job.call))
            answer = job.status == WED_OK ? distance_rows(&job, names.costs)
                                          : raise_status((wed_status)job.status, job.error.message);
    }
    held_texts_free(job.texts, count);
    PyMem_Free(job.distances);
    Py_XDECREF(names.tokens);
    return answer;
}

static PyMethodDef functions[] = {
    {"compare", compare, METH_VARARGS, NULL},
    {"distance", (PyCFunction)(void (*)(void))distance, METH_FASTCALL | METH_KEYWORDS,
     "distance(s1, s2, *, costs=None, weights=None, score_cutoff=None, processor=None, "
     "backend=None)\n--\n\nThe exact distance from s1 to s2: an int or a Fraction, or math.inf "
     "above score_cutoff."},
    {"cdist", cdist, METH_VARARGS, NULL},
    {"search", search, METH_VARARGS, NULL},
    {0}};

PyMODINIT_FUNC PyInit__wed(void) {
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "wed._wed", .m_size = -1,
                                     .m_methods = functions};
    PyObject *fractions = PyImport_ImportModule("fractions");
    fraction_type = fractions ? PyObject_GetAttrString(fractions, "Fraction") : NULL;
    Py_XDECREF(fractions);
    PyObject *module = fraction_type ? PyModule_Create(&definition) : NULL;
    if (module && (PyModule_AddType(module, &table_type) || PyModule_AddType(module, &pair_type) ||
                   PyModule_AddStringConstant(module, "version", wed_version())))
        Py_CLEAR(module);
    return module;
}
