/* The bitroot program. docs/cli.md is its manual. */
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "cli/answer.h"
#include "cli/watch.h"

/* GMP would abort when memory runs out. These end with a message and an exit status. */
static void *gmp_allocate(size_t size) {
    void *memory = malloc(size);
    if (!memory)
        out_of_memory();
    return memory;
}

static void *gmp_reallocate(void *old, size_t old_size, size_t size) {
    (void)old_size;
    return reallocate(old, size, 1);
}

/* A search frees and takes long vectors all the time. Handing each back to the kernel would cost a
 * page fault for every page of the next. */
static void set_up_memory(void) {
    mp_set_memory_functions(gmp_allocate, gmp_reallocate, NULL);
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 128 << 20);
    mallopt(M_TOP_PAD, 1 << 20);
#endif
}

static outcome answer_input(job *work) {
    source text;
    const bitroot_status status = source_open(&text, work->asked->input, &work->error);
    if (status != BITROOT_OK) {
        job_begin(work, &text);
        job_ok(work, watch_stopped() ? BITROOT_CANCELLED : status);
    }
    const outcome result = status == BITROOT_OK ? answer(work, &text) : job_end(work);
    source_close(&text);
    return result;
}

static outcome run(job *work, const settings *asked) {
    if (!job_init(work, asked))
        return OUTCOME_REFUSED;
    if (asked->help)
        put(&work->out, help_text);
    else if (asked->version)
        put_format(&work->out, "bitroot %s\n", bitroot_version());
    else
        return asked->batch ? answer_batch(asked) : answer_input(work);
    return OUTCOME_CERTIFIED;
}

int main(int argc, char **argv) {
    settings asked;
    if (!settings_parse(&asked, argc, argv))
        return OUTCOME_REFUSED;
    set_up_memory();
    watch_start();
    job work;
    outcome result = run(&work, &asked);
    progress_erase();
    if (!deliver(&work.out, &work.messages))
        result = OUTCOME_FAILED;
    /* Some file systems report a failed write only now. */
    if (close(STDOUT_FILENO) != 0 && errno != EBADF) {
        perror("bitroot: cannot write the output");
        result = OUTCOME_FAILED;
    }
    job_clear(&work);
    return (int)result;
}
