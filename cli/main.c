/* The bitroot program. docs/cli.md is its manual. */
#include <errno.h>
#include <unistd.h>

#include "cli/answer.h"
#include "cli/memory.h"
#include "cli/watch.h"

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
    memory_set_up();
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
