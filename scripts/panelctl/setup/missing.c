// SPDX-License-Identifier: GPL-2.0
/* --build-missing: install, keep up to date and remove the drivers that a kernel lacks. */

#include <libgen.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/output.h"
#include "commit.h"
#include "in-tree.h"
#include "setup.h"
#include "write/run.h"

#define BUILD_OURS	"/usr/share/laptop-panels/build-modules.sh"

/* Three lines: the drivers, and the sums of the kernel's configuration and of its symbols */
#define RECORD		"built-for"
/* Our Kbuild includes it: the eDP driver uses the AUX bus and the DP helpers if they are there. */
#define HELPERS		"helpers.mk"

/* A kernel gets one attempt in each run. The newest is first. */
static struct attempt {
	struct in_tree job;
	const char *fault;
	struct attempt *next;
} *attempts;

static bool has_written;

static const char *added(const char *release, const char *name)
{
	return arena_text("/lib/modules/%s/" ADDED_DIR "/%s", release, name);
}

/* FNV-1a. Return: "-" for a file that is not there. */
static const char *sum_of(const char *path)
{
	struct buffer file = disk_read(path);
	u64 sum = 0xcbf29ce484222325;

	for (size_t i = 0; i < file.size; i++)
		sum = (sum ^ (u8)file.data[i]) * 0x100000001b3;
	return file.data ? arena_text("%016llx", (unsigned long long)sum) : "-";
}

static const char *record_for(const char *release, const char *drivers)
{
	return arena_text("%s\n%s\n%s\n", drivers, sum_of(arena_text("/boot/config-%s", release)),
			  sum_of(arena_text("/lib/modules/%s/build/Module.symvers", release)));
}

static bool is_installed(const char *release)
{
	return disk_has_file(arena_text("/lib/modules/%s/modules.order", release));
}

/* Another kernel can come under the same release. Headers that have gone change nothing. */
static bool is_current(const char *release)
{
	char **then = arena_lines(disk_text(added(release, RECORD)));
	char **now = arena_lines(record_for(release, "-"));

	for (int i = 0; i < 3; i++)
		if (!then[i] || (strcmp(now[i], "-") && strcmp(now[i], then[i])))
			return false;
	return is_installed(release);
}

static void put_text(const char *path, const char *text)
{
	disk_put(path, (struct buffer){ (char *)text, strlen(text) });
}

/* Write what is pending for good. A build may follow, which the user must be able to stop. */
static const char *write_now(void)
{
	const char *fault;
	sigset_t signals;

	sigprocmask(SIG_SETMASK, NULL, &signals);
	fault = commit_changes();
	if (fault)
		commit_revert();
	else
		commit_keep();
	sigprocmask(SIG_SETMASK, &signals, NULL);
	return fault;
}

static const char *run(const char *const *argv)
{
	struct buffer output;

	return run_program(argv, &output) ? output.data : NULL;
}

void remove_directory(const char *path)
{
	run((const char *[]){ "rm", "-rf", "--one-file-system", path, NULL });
}

static const char *index_modules(const char *release)
{
	return run((const char *[]){ "/sbin/depmod", release, NULL });
}

static const char *rebuild_mark(const char *release)
{
	return arena_text("/lib/modules/%s/" REBUILD_MARK, release);
}

/* While the mark is there our modules count as absent, so no tree is left to rely on them. */
static const char *rebuild_ours(const char *release)
{
	const char *output;

	if (!disk_has_file(rebuild_mark(release)))
		return NULL;
	rescue();
	output = run((const char *[]){ BUILD_OURS, NULL });
	return disk_has_file(rebuild_mark(release)) ? output ?: "DKMS has not built them" : NULL;
}

static const char *install(const struct in_tree *job)
{
	const char *release = job->release, *fault;
	char **options = arena_words(job->options), **drivers = arena_words(job->drivers);
	char **name = arena_words(arena_text("%s Module", in_tree_modules(job)));

	/* Any option beyond those that were asked for is a helper. */
	while (*options && *drivers) {
		options++;
		drivers++;
	}
	if (*options) {
		put_text(rebuild_mark(release), "");
		put_text(added(release, HELPERS),
			 arena_text("subdir-ccflags-y +=%s\n", in_tree_flags(job)));
	}
	for (; *name; name++) {
		const char *file = arena_text("%s.%s", *name, name[1] ? "ko" : "symvers");
		struct buffer contents = disk_read(arena_text("%s/modules/%s", job->work, file));

		if (!contents.data)
			return arena_text("kbuild has not made %s", file);
		disk_put(added(release, file), contents);
	}

	fault = write_now();
	has_written |= !fault;
	fault = fault ?: index_modules(release);
	if (fault)
		return fault;

	/* Only now, as modules without a record count as stale. */
	put_text(added(release, RECORD), record_for(release, job->drivers));
	return write_now() ?: rebuild_ours(release);
}

static const char *attempt(struct in_tree *job, const struct settings *settings)
{
	const char *fault;

	job->work = mkdtemp(arena_text("/var/tmp/" OUR_NAME ".XXXXXX"));
	if (!job->work)
		return "cannot write to /var/tmp";

	fault = source_open(job, settings->kernel_source) ?: in_tree_plan(job);
	if (!fault) {
		print_safe(stdout, "%s%s for Linux %s, from %s\n",
			   settings->is_dry_run ? "Would build" : "laptop-panels: building",
			   in_tree_modules(job), job->release, job->source);
		fflush(stdout);
	}
	if (!fault && !settings->is_dry_run)
		fault = in_tree_build(job) ?: install(job);
	remove_directory(job->work);
	return fault;
}

/* For a dry run, so that the checks that follow find the drivers */
static void pretend(const struct in_tree *job)
{
	const char *list = arena_text("/lib/modules/%s/modules.dep", job->release);

	for (char **name = arena_words(in_tree_modules(job)); *name; name++) {
		const char *file = arena_text("%s.ko", *name);

		put_text(added(job->release, file), "");
		put_text(list, arena_text("%s" ADDED_DIR "/%s:\n", disk_text(list) ?: "", file));
	}
}

/* What was built before is built along, since it shares helpers and a tree may rely on it. */
static const char *with_earlier(const char *release, const char *drivers)
{
	const char *earlier = *arena_lines(disk_text(added(release, RECORD)));

	for (char **driver = arena_words(is_current(release) ? earlier : NULL); *driver; driver++)
		if (!strstr(drivers, *driver))
			drivers = arena_text("%s %s", drivers, *driver);
	return drivers;
}

/* Give a kernel the drivers that @fdt needs. Return: NULL, or why that cannot be done. */
const char *build_missing(const struct settings *settings, const void *fdt, const char *release)
{
	const char *lacking = lacking_drivers(fdt, release), *options = "";
	struct change *pending = disk_changes;
	struct attempt *each = attempts;

	if (!*lacking)
		return NULL;
	while (each && strcmp(each->job.release, release))
		each = each->next;
	if (!each) {
		each = arena_alloc(sizeof(*each));
		each->job.release = release;
		each->job.drivers = with_earlier(release, lacking);
		each->next = attempts;
		attempts = each;
		disk_changes = NULL;
		each->fault = attempt(&each->job, settings);
		disk_changes = pending;
	}
	if (!each->fault && settings->is_dry_run)
		pretend(&each->job);
	if (!each->fault)
		return NULL;

	for (char **driver = arena_words(lacking); *driver; driver++)
		options = arena_text("%s CONFIG_%s", options, strsep(driver, ":"));
	return arena_text("cannot build%s for Linux %s: %s", options, release, each->fault);
}

bool has_built_missing(void)
{
	return has_written;
}

static bool is_in_use(const char *release)
{
	for (const struct boot_entry *entry = boot_read()->entries; entry; entry = entry->next)
		if (!strcmp(entry->release ?: "", release) &&
		    tree_outlook(entry->fdt, release).outcome == OUTCOME_PANEL)
			return true;
	return false;
}

static void remove_for(const char *release, bool keeps_ours)
{
	char *dir = arena_text("/lib/modules/%s/" ADDED_DIR, release);
	const char *fault = NULL;

	keeps_ours &= is_installed(release);
	if (keeps_ours && disk_has_file(added(release, HELPERS))) {
		put_text(rebuild_mark(release), "");
		fault = write_now();
	}
	if (!fault) {
		unlink(added(release, RECORD));
		remove_directory(dir);
		has_written = true;
		/* A tree must not name the driver while it is away. */
		rescue();
		rmdir(dirname(dir));
		rmdir(dirname(dir));
		if (is_installed(release))
			fault = index_modules(release) ?: rebuild_ours(release);
	}
	if (fault)
		warning("while removing the drivers that Linux %s lacks: %s", release, fault);
}

/* No change may be pending. */
void remove_missing(enum removal which)
{
	for (char **dir = disk_glob("/lib/modules/*"); *dir; dir++) {
		const char *release = strrchr(*dir, '/') + 1;

		if (which == REMOVE_ALL || !is_installed(release))
			unlink(rebuild_mark(release));
		if (!disk_has_directory(added(release, "")))
			continue;
		if (which == REMOVE_STALE && is_current(release))
			continue;
		if (which == REMOVE_UNUSED && is_in_use(release))
			warning("Linux %s still boots with a panel, so it keeps the added drivers",
				release);
		else
			remove_for(release, which != REMOVE_ALL);
	}
}
