/* From a doubt to Taylor models at the precision that it needs, and through them.
 *
 * Work is done in stages, each a flat loop that threads share: plan, build, halve a few times,
 * search. The stages are the same on any number of threads, and so are the findings. */
#include <math.h>
#include <stdlib.h>

#include "algorithms/local/local.h"
#include "lib/parallel.h"

enum {
    FIRST_PRECISION = 192,
    SHARED_LEVELS = 5,   /* halvings before the search, which give the threads their jobs */
    SHARED_LENGTH = 128, /* shorter models are not worth sharing out */
    PROBES = 3
};

typedef struct task {
    const br_piece *doubt;
    long precision;
    bool spent, descends;
    br_disc disc;
    br_frame frame;
    double level_lo, level_hi;
} task;

typedef struct job {
    br_node node;
    size_t task;
    bool split;
    br_findings found;
} job;

typedef struct batch {
    const br_search *search;
    task *tasks;
    job *jobs, *halves;
    size_t job_count;
} batch;

bool br_doubt_is_wide(const br_piece *doubt) {
    const br_span *span = &doubt->span;
    return br_dyadic_sign(&span->lo) * br_dyadic_sign(&span->hi) > 0 &&
           br_span_width(span) > br_dyadic_height(&span->lo) - 10;
}

typedef struct probe {
    br_dyadic x;
    double lost; /* bits from the largest term down to the value; negative until measured */
} probe;

/* Near both ends and the middle, at numbers unlikely to be roots. */
static void place_probes(probe *probes, const br_span *span) {
    const long grain = br_span_width(span) - 16;
    br_dyadic_add_long(&probes[0].x, &span->lo, 37, grain);
    br_dyadic_add_long(&probes[2].x, &span->hi, -53, grain);
    br_dyadic_add(&probes[1].x, &probes[0].x, &probes[2].x);
    probes[1].x.exponent--;
    for (int i = 0; i < PROBES; i++) {
        br_dyadic_truncate(&probes[i].x, grain + 1);
        br_dyadic_add_long(&probes[i].x, &probes[i].x, 1, grain);
        probes[i].lost = -1;
    }
}

/* Measures the cancellation at each probe. One that lags far behind may be a root, and is let go.
 */
static bitroot_status measure(probe *probes, const br_search *search, long budget) {
    br_sample sample;
    br_sample_init(&sample);
    bitroot_status status = BITROOT_OK;
    long start = FIRST_PRECISION;
    for (int i = 0; i < PROBES; i++) {
        const long most = i ? br_min(budget, 16 * start) : budget;
        for (long precision = start; probes[i].lost < 0; precision *= 3) {
            precision = br_min(precision, most);
            status =
                br_oracle_sample(&sample, search->oracle, &probes[i].x, precision, 0, search->run);
            if (status != BITROOT_OK || br_run_poll(search->run) != BITROOT_OK)
                probes[i].lost = 0;
            else if (br_ball_sign(&sample.value))
                probes[i].lost =
                    fmax(0, (double)(sample.top - br_dyadic_height(&sample.value.centre)));
            else if (sample.degraded || precision == most ||
                     (i == 0 && precision > 64 * (long)br_oracle_degree(search->oracle)))
                probes[i].lost = (double)precision;
        }
        start = (long)(1.5 * probes[i].lost) + FIRST_PRECISION;
        if (status != BITROOT_OK)
            break;
    }
    br_sample_clear(&sample);
    return status;
}

static void begin_frame(br_frame *frame, const br_oracle *oracle, const br_disc *disc,
                        long precision) {
    br_frame_begin(frame, oracle, br_disc_log_inner(disc), br_disc_log_outer(disc), precision);
}

/* Frames the task's disc, coarser where the probes show that the function is large. */
static void frame_task(task *t, const br_search *search, const probe *probes, long guard) {
    begin_frame(&t->frame, search->oracle, &t->disc, t->precision);
    t->level_lo = t->level_hi = NAN;
    if (probes) {
        double levels[PROBES];
        for (int i = 0; i < PROBES; i++)
            levels[i] =
                br_oracle_peak_level(search->oracle, t->frame.base, br_dyadic_log2(&probes[i].x)) -
                probes[i].lost;
        const double bend = fmax(levels[0] + levels[2] - 2 * levels[1], 0);
        const double lowest = fmin(levels[1], fmin(levels[0], levels[2])) - bend / 6;
        const long unit = (long)lowest - guard;
        if (unit < t->frame.unit && !t->spent) {
            t->precision += t->frame.unit - unit;
            begin_frame(&t->frame, search->oracle, &t->disc, t->precision);
        } else {
            t->frame.unit = br_max(t->frame.unit, unit);
        }
        for (int i = 0; i < PROBES; i += 2)
            *(i ? &t->level_hi : &t->level_lo) =
                br_oracle_peak_level(search->oracle, t->frame.base, br_dyadic_log2(&probes[i].x)) -
                probes[i].lost;
    }
    br_frame_close(&t->frame, search->oracle);
}

/* Rough nanoseconds for the two ways to a model. */
static double descent_cost(const task *t, const br_oracle *oracle) {
    const br_terms terms = br_frame_terms(&t->frame, oracle);
    const double degree = (double)br_terms_degree(&terms);
    const long outermost = br_dyadic_height(&t->disc.centre);
    const double top =
        fmin(br_oracle_peak_level(oracle, t->frame.base, (double)outermost),
             (double)t->frame.top + degree * ((double)outermost - t->frame.log_outer));
    const double planes = (top - (double)t->frame.unit) / BR_DIGIT_BITS + 2;
    const double halvings = (double)(outermost - t->disc.scale);
    return planes * degree * (0.02 * degree + 10) + halvings * (1000 + 300 * planes);
}

static double expansion_cost(const task *t, const br_oracle *oracle) {
    const br_terms terms = br_frame_terms(&t->frame, oracle);
    const size_t length = br_terms_expansion_length(&terms, &t->disc, t->frame.unit);
    const double limbs = (double)(t->frame.top - t->frame.unit) / 64;
    const double product = 0.5 * limbs * (double)(mpz_size(t->disc.centre.mantissa) + 2);
    return br_terms_expansion_steps(&terms, length) * (30 + product);
}

static void choose_route(task *t, const br_search *search, const probe *probes, long guard) {
    const br_span *span = &t->doubt->span;
    task aligned = *t;
    br_disc_around(&t->disc, span);
    frame_task(t, search, probes, guard);
    if (br_dyadic_sign(&span->lo) * br_dyadic_sign(&span->hi) <= 0)
        return;
    br_dyadic_init(&aligned.disc.centre);
    br_disc_aligned(&aligned.disc, span);
    frame_task(&aligned, search, probes, guard);
    aligned.descends = descent_cost(&aligned, search->oracle) < expansion_cost(t, search->oracle);
    br_dyadic_clear(aligned.descends ? &t->disc.centre : &aligned.disc.centre);
    if (aligned.descends)
        *t = aligned;
}

static bitroot_status plan(void *shared, size_t index) {
    const br_search *search = ((batch *)shared)->search;
    task *t = &((batch *)shared)->tasks[index];
    const long budget = br_run_max_bits(search->run, search->oracle->poly->algebraic);
    const bool probed = t->doubt->precision == 0 && br_doubt_is_wide(t->doubt);
    br_disc_around(&t->disc, &t->doubt->span);
    const long guard = br_guard_bits(search, &t->disc) + 16;
    t->precision = t->doubt->precision ? 2 * t->doubt->precision + 128 : FIRST_PRECISION;

    probe probes[PROBES];
    for (int i = 0; i < PROBES; i++)
        br_dyadic_init(&probes[i].x);
    bitroot_status status = BITROOT_OK;
    if (probed) {
        place_probes(probes, &t->doubt->span);
        status = measure(probes, search, budget);
        t->precision = (long)fmax(probes[1].lost, fmax(probes[0].lost, probes[2].lost)) + guard;
    }
    t->spent = t->precision >= budget;
    t->precision = br_min(t->precision, budget);
    if (status == BITROOT_OK) {
        choose_route(t, search, probed ? probes : NULL, guard);
        const long unit = t->frame.unit;
        status = br_frame_fill(&t->frame, search->oracle, search->run);
        t->spent |= t->frame.unit > unit;
        br_run_note_bits(search->run, t->precision);
    }
    for (int i = 0; i < PROBES; i++)
        br_dyadic_clear(&probes[i].x);
    return status;
}

static bitroot_status build(void *shared, size_t index) {
    const batch *b = shared;
    const task *t = &b->tasks[index];
    br_node *node = &b->jobs[index].node;
    node->level_lo = t->level_lo;
    node->level_hi = t->level_hi;
    node->sign = br_dyadic_sign(&t->disc.centre) < 0 && t->frame.base % 2 ? -1 : 1;
    const br_terms terms = br_frame_terms(&t->frame, b->search->oracle);
    return (t->descends ? br_taylor_descend : br_taylor_expand)(
        &node->model, &terms, &t->disc, t->frame.unit, b->search->kernels, b->search->run);
}

static bitroot_status halve(void *shared, size_t index) {
    const batch *b = shared;
    const job *whole = &b->jobs[index / 2];
    return whole->split
               ? br_node_halve(&b->halves[index].node, &whole->node, index % 2 ? 1 : -1, b->search)
               : BITROOT_OK;
}

static bitroot_status search_job(void *shared, size_t index) {
    const batch *b = shared;
    job *j = &b->jobs[index];
    const bitroot_status status = br_node_search(&j->found, b->search, &j->node, 0);
    br_taylor_clear(&j->node.model);
    return status;
}

static job *new_jobs(size_t count) {
    job *jobs = calloc(count, sizeof *jobs);
    for (size_t i = 0; jobs && i < count; i++)
        br_node_init(&jobs[i].node);
    return jobs;
}

static void free_jobs(job *jobs, size_t count) {
    for (size_t i = 0; jobs && i < count; i++) {
        br_node_clear(&jobs[i].node);
        br_findings_clear(&jobs[i].found);
    }
    free(jobs);
}

/* Replaces each long model by its halves. One without levels is at a cluster, and stays whole. */
static bitroot_status share_out(batch *b, unsigned threads) {
    bool any = false;
    for (job *j = b->jobs; j < b->jobs + b->job_count; j++) {
        j->split = j->node.model.series.length > SHARED_LENGTH && !isnan(j->node.level_lo);
        any |= j->split;
    }
    if (!any)
        return BITROOT_OK;
    b->halves = new_jobs(2 * b->job_count);
    if (!b->halves)
        return BITROOT_NO_MEMORY;
    const bitroot_status status = br_parallel_for(halve, b, 2 * b->job_count, threads);
    for (size_t i = 0; i < b->job_count; i++) {
        b->halves[2 * i].task = b->halves[2 * i + 1].task = b->jobs[i].task;
        if (!b->jobs[i].split) {
            const job empty = b->halves[2 * i];
            b->halves[2 * i] = b->jobs[i];
            b->jobs[i] = empty;
        }
    }
    free_jobs(b->jobs, b->job_count);
    b->jobs = b->halves;
    b->job_count *= 2;
    return status;
}

static bitroot_status gather(br_findings *found, batch *b) {
    for (job *j = b->jobs; j < b->jobs + b->job_count; j++) {
        br_findings *own = &found[j->task];
        BR_TRY(br_pieces_move(&own->crossings, &j->found.crossings));
        for (size_t i = 0; i < j->found.doubts.count; i++) {
            BR_TRY(br_pieces_push_doubt(&own->doubts, &j->found.doubts.at[i].span, 0));
            own->doubts.at[own->doubts.count - 1].precision = b->tasks[j->task].precision;
            own->doubts.at[own->doubts.count - 1].spent = b->tasks[j->task].spent;
        }
    }
    return BITROOT_OK;
}

static bitroot_status run_stages(br_findings *found, batch *b, size_t count) {
    const br_oracle *oracle = b->search->oracle;
    const unsigned threads = oracle->count >= SHARED_LENGTH ? br_run_threads(b->search->run) : 1;
    bitroot_status status = BITROOT_OK;
    if (oracle->balls)
        for (size_t i = 0; i < count && status == BITROOT_OK; i++)
            status = plan(b, i);
    else
        status = br_parallel_for(plan, b, count, threads);
    if (status == BITROOT_OK)
        status = br_parallel_for(build, b, count, threads);
    if (!bitroot_status_is_partial(status))
        BR_TRY(status);
    for (int level = 0; level < SHARED_LEVELS; level++)
        BR_TRY(share_out(b, threads));
    BR_TRY(br_parallel_for(search_job, b, b->job_count, threads));
    return gather(found, b);
}

bitroot_status br_tasks_run(br_findings *found, const br_search *search, const br_piece *doubts,
                            size_t count) {
    batch b = {search, calloc(count, sizeof(task)), new_jobs(count), NULL, count};
    bitroot_status status = BITROOT_NO_MEMORY;
    if (b.tasks && b.jobs) {
        for (size_t i = 0; i < count; i++) {
            b.tasks[i] = (task){.doubt = &doubts[i], .spent = true};
            br_dyadic_init(&b.tasks[i].disc.centre);
            br_span_set(&b.jobs[i].node.span, &doubts[i].span);
            b.jobs[i].task = i;
        }
        status = run_stages(found, &b, count);
        for (size_t i = 0; i < count; i++)
            br_dyadic_clear(&b.tasks[i].disc.centre);
    }
    free_jobs(b.jobs, b.job_count);
    free(b.tasks);
    return status;
}
