/* _wed.search. */
#include "python/binding.h"

static PyObject *site_objects(const wed_sites *found, table *costs, bool aligns) {
    PyObject *sites = PyList_New((Py_ssize_t)found->count);
    for (size_t i = 0; sites && i < found->count; i++) {
        const wed_site *site = &found->sites[i];
        PyObject *path = aligns ? alignment_object(site->alignment, site->end - site->start)
                                : Py_NewRef(Py_None);
        PyObject *row =
            path
                ? Py_BuildValue("nniKKNNd", (Py_ssize_t)site->text, (Py_ssize_t)site->pattern,
                                site->is_reverse, (unsigned long long)site->start,
                                (unsigned long long)site->end, number_object(costs, site->distance),
                                path, found->rounding.distance_error)
                : NULL;
        PyList_SET_ITEM(sites, (Py_ssize_t)i, row);
        if (!row)
            Py_CLEAR(sites);
    }
    return sites;
}

PyObject *search(PyObject *module, PyObject *arguments) {
    (void)module;
    PyObject *strings, *costs, *k, *method, *answer = NULL;
    Py_ssize_t given;
    unsigned flags;
    alphabet names;
    long_call call;
    wed_config config;
    if (!PyArg_ParseTuple(arguments, "O!nOOOI", &PyTuple_Type, &strings, &given, &costs, &k,
                          &method, &flags) ||
        !alphabet_start(&names, costs) || !config_from(&names, k, method, &call, &config))
        return NULL;
    size_t count = (size_t)PyTuple_GET_SIZE(strings),
           text_count = (size_t)clamp64(given, 0, (int64_t)count);
    held_text *held = texts_from(&names, strings);
    wed_text *texts = held ? PyMem_Calloc(count, sizeof *texts) : NULL;
    if (texts) {
        wed_sites found;
        wed_error error;
        for (size_t i = 0; i < count; i++)
            texts[i] = held[i].text;
        long_call_begin(&call);
        wed_status status = wed_search(&config, texts, text_count, texts + text_count,
                                       count - text_count, flags, &found, &error);
        if (long_call_end(&call))
            answer = status == WED_OK ? site_objects(&found, names.costs, flags & WED_ALIGNMENTS)
                                      : raise_status(status, error.message);
        wed_sites_free(&found);
    } else if (held) {
        PyErr_NoMemory();
    }
    PyMem_Free(texts);
    held_texts_free(held, count);
    Py_XDECREF(names.tokens);
    return answer;
}
