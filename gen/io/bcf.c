#include "gen/io/bcf.h"

#include <errno.h>
#include <htslib/hfile.h>
#include <htslib/vcf.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static bool write_site(FILE *out, const bcf_hdr_t *header, bcf1_t *site) {
    const char *contig = bcf_seqname(header, site);
    if (!contig || bcf_unpack(site, BCF_UN_STR) != 0 || site->n_allele == 0)
        return false;
    fprintf(out, "%s\t%lld\t.\t%s\t%s", contig, (long long)site->pos + 1, site->d.allele[0],
            site->n_allele > 1 ? site->d.allele[1] : ".");
    for (unsigned i = 2; i < site->n_allele; i++)
        fprintf(out, ",%s", site->d.allele[i]);
    return fprintf(out, "\t.\t.\tEND=%lld\n", (long long)site->pos + site->rlen) > 0;
}

/* htslib would fetch a name that looks like a URL, so it gets a descriptor and no name. */
static bool convert(int binary, int text) {
    hts_set_log_level(HTS_LOG_OFF);
    hFILE *stream = hdopen(binary, "r");
    htsFile *file = stream ? hts_hopen(stream, "/dev/null", "r") : NULL;
    bcf_hdr_t *header = file ? bcf_hdr_read(file) : NULL;
    bcf1_t *site = bcf_init();
    FILE *out = fdopen(text, "w");
    if (!header || !site || !out)
        return false;
    fputs("#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n", out);
    int result;
    while ((result = bcf_read(file, header, site)) == 0 && write_site(out, header, site)) {
    }
    return fclose(out) == 0 && result == -1;
}

/* In a process of its own, since htslib aborts on some damaged files. */
static wed_status convert_apart(const char *name, int binary, int text, wed_error *error) {
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        close(STDERR_FILENO);
        _exit(!convert(binary, text));
    }
    int ending;
    if (child < 0 || waitpid(child, &ending, 0) < 0)
        return FAIL(error, WED_IO_FAILED, "%s: cannot start a process: %s", name, strerror(errno));
    return ending == 0 ? WED_OK
                       : FAIL(error, WED_INVALID, "%s: the BCF data is damaged or cut short", name);
}

static wed_status copy_to_memory(byte_source *source, int binary, wed_error *error) {
    AUTO_FREE text_buffer part = {0};
    wed_status status = WED_OK;
    off_t copied = 0;
    for (bool ended = false; status == WED_OK && !ended; copied += (off_t)part.count) {
        part.count = 0;
        status = bytes_read(source, &part, &ended, error);
        if (status == WED_OK &&
            pwrite(binary, part.items, part.count, copied) != (ssize_t)part.count)
            status = FAIL(error, WED_IO_FAILED, "%s does not fit in memory", source->name);
    }
    return status;
}

wed_status bcf_to_text(byte_source *source, int *text, wed_error *error) {
    int binary = memfd_create("bcf", MFD_CLOEXEC);
    *text = memfd_create("vcf", MFD_CLOEXEC);
    wed_status status = binary < 0 || *text < 0
                            ? FAIL(error, WED_IO_FAILED, "%s: %s", source->name, strerror(errno))
                            : copy_to_memory(source, binary, error);
    if (status == WED_OK)
        status = convert_apart(source->name, binary, *text, error);
    close(binary);
    return status;
}
