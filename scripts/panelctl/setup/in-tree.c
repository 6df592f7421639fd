// SPDX-License-Identifier: GPL-2.0
/*
 * Kconfig says which options come with a driver, the source's Makefiles which objects come with
 * those, and the headers' kbuild compiles them as external modules.
 */

#include <libgen.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/arena.h"
#include "boot/disk.h"
#include "in-tree.h"
#include "write/run.h"

#define NEEDS_KERNEL	"; that takes another kernel"
#define SIG_ENFORCE	"/sys/module/module/parameters/sig_enforce"
#define LOCKDOWN	"/sys/kernel/security/lockdown"

/* Run by kbuild, which knows the architecture and the compiler that Kconfig asks about */
static const char kconfig_rule[] =
	"always-y := old.done new.done\n"
	"$(obj)/%.done:\n"
	"\tcd $(obj) && srctree=../source KCONFIG_CONFIG=$* ./conf -s --olddefconfig Kconfig\n";

/* Print "y|m MODULE OBJECT" for each object of a Makefile, and "y DIRECTORY/ -". */
static const char objects_rule[] =
	"parts = $(or $(strip $($1-y) $($1-m) $($1-objs)),$1.o)\n"
	"show = $(foreach part,$(call parts,$2),$(info $1 $2 $(part)))\n"
	"list = $(foreach name,$(filter %.o,$(obj-$1)),$(call show,$1,$(name:.o=)))\n"
	"directories = $(foreach name,$(filter %/,$(obj-y)),$(info y $(name) -))\n"
	"laptop-objects: ; @: $(directories) $(call list,y) $(call list,m)\n";

static const char *in_work(const struct in_tree *job, const char *name)
{
	return arena_text("%s/%s", job->work, name);
}

/* Return: whether all of it was written. */
static bool save(const struct in_tree *job, const char *name, const char *text)
{
	FILE *file;
	bool done;

	mkdir(dirname(arena_text("%s", in_work(job, name))), 0755);
	file = fopen(in_work(job, name), "w");
	done = file && fputs(text, file) >= 0;
	return file && !fclose(file) && done;
}

static const char *no_room(const struct in_tree *job)
{
	return arena_text("cannot write to %s. Is it full?", job->work);
}

static bool has_line(const char *text, const char *line)
{
	for (const char *at = text; (at = strstr(at, line)); at++)
		if ((at == text || at[-1] == '\n') && at[strlen(line)] == '\n')
			return true;
	return false;
}

static const char *make_modules(const struct in_tree *job, const char *dir)
{
	const char *const make[] = {
		"env", "-u", "MAKEFLAGS", "LC_ALL=C", "make", "-s",
		arena_text("-j%ld", sysconf(_SC_NPROCESSORS_ONLN)),
		"-C", arena_text("/lib/modules/%s/build", job->release),
		arena_text("M=%s", in_work(job, dir)), "modules", NULL
	};
	const char *errors = "";
	struct buffer output;
	int count = 0;

	if (!run_program(make, &output))
		return NULL;
	for (char **line = arena_lines(output.data); *line && count < 6; line++) {
		if (strcasestr(*line, "error") || !line[1] || !line[2]) {
			errors = arena_text("%s\n     %s", errors, *line);
			count++;
		}
	}
	return arena_text("kbuild has failed:%s", errors);
}

/* Return: the files of the source's drivers and libraries that match, one on each line. */
static char **search(const struct in_tree *job, const char *name, const char *pattern)
{
	const char *const grep[] = {
		"grep", "-rlsE", "--include", name, pattern, in_work(job, "source/drivers"),
		in_work(job, "source/lib"), NULL
	};
	struct buffer output;

	return arena_lines(run_program(grep, &output) < 0 ? NULL : output.data);
}

static bool is_on(const char *config, const char *name)
{
	return has_line(config, arena_text("CONFIG_%s=y", name)) ||
	       has_line(config, arena_text("CONFIG_%s=m", name));
}

/* Return: the first option in a "depends on" that is off, unless an alternative is on. */
static const char *unmet(const char *config, char *expression)
{
	const char *off = NULL;
	char *rest;

	for (char *word = strtok_r(expression, " \t()", &rest); word;
	     word = strtok_r(NULL, " \t()", &rest)) {
		if (!strcmp(word, "&&") && off)
			break;
		if (*word < 'A' || *word > 'Z')
			continue;
		if (!is_on(config, word))
			off = off ?: word;
		else if (off || starts_with(rest ?: "", "||"))
			return NULL;
	}
	return off;
}

/* Kconfig drops an option without a word, so the reason is taken from its entry. */
static const char *why_not(const struct in_tree *job, const char *config, const char *name)
{
	const char *file = *search(job, "Kconfig*", arena_text("^(menu)?config %s$", name));
	const char *entry = strstr((file ? disk_text(file) : NULL) ?: "",
				   arena_text("config %s\n", name));

	if (!entry)
		return arena_text("its source has no CONFIG_%s" NEEDS_KERNEL, name);

	for (char **line = arena_lines(entry) + 1; *line && strchr(" \t", **line); line++) {
		char *text = *line + strspn(*line, " \t");
		const char *off = starts_with(text, "depends on ") ? unmet(config, text) : NULL;

		if (starts_with(text, "bool") || starts_with(text, "def_bool"))
			return arena_text("CONFIG_%s cannot be a module" NEEDS_KERNEL, name);
		if (off)
			return arena_text("CONFIG_%s depends on CONFIG_%s, which is off%s", name,
					  off, NEEDS_KERNEL);
		if (starts_with(text, "help"))
			break;
	}
	return arena_text("CONFIG_%s is in a menu that is off" NEEDS_KERNEL, name);
}

/* The kernel's configuration goes through Kconfig too, since the tools here may not be its own. */
static const char *find_options(struct in_tree *job)
{
	const char *headers = arena_text("/lib/modules/%s/build", job->release);
	const char *conf = arena_text("%s/scripts/kconfig/conf", headers);
	const char *old = disk_text(arena_text("%s/.config", headers)) ?: "", *new = old, *fault;

	if (is_on(old, "MODULE_SIG_FORCE"))
		return "CONFIG_MODULE_SIG_FORCE forbids modules that are not signed";
	if (starts_with(disk_text(SIG_ENFORCE) ?: "", "Y") ||
	    !strstr(disk_text(LOCKDOWN) ?: "[none]", "[none]"))
		return "this system loads only signed modules, by sig_enforce or lockdown";
	if (access(conf, X_OK))
		return arena_text("its headers lack %s", conf);

	for (char **driver = arena_words(job->drivers); *driver; driver++)
		new = arena_text("%sCONFIG_%s=m\n", new, strsep(driver, ":"));
	if (!save(job, "config/old", old) || !save(job, "config/new", new) ||
	    !save(job, "config/Kbuild", kconfig_rule) || symlink(conf, in_work(job, "config/conf")))
		return no_room(job);
	fault = make_modules(job, "config");
	if (fault)
		return fault;

	old = disk_text(in_work(job, "config/old")) ?: "";
	new = disk_text(in_work(job, "config/new")) ?: "";
	for (char **driver = arena_words(job->drivers); *driver; driver++) {
		const char *name = strsep(driver, ":");

		if (!has_line(new, arena_text("CONFIG_%s=m", name)))
			return why_not(job, new, name);
	}

	job->options = "";
	for (char **line = arena_lines(new); *line; line++)
		if ((ends_with(*line, "=m") || ends_with(*line, "=y")) && !has_line(old, *line))
			job->options = arena_text("%s %s", job->options, *line);
	return NULL;
}

/* @override, if not NULL, is an assignment that goes before the configuration's. */
static const char *objects(const struct in_tree *job, const char *makefile, const char *config,
			   const char *override)
{
	const char *const make[] = {
		"env", "-u", "MAKEFLAGS", "make", "-srR", "-C", in_work(job, "config"),
		"-f", config, "-f", makefile, "-f", "objects.mk", "laptop-objects",
		arena_text("src=%s", dirname(arena_text("%s", makefile))), override, NULL
	};
	struct buffer output;

	return run_program(make, &output) ? "" : output.data;
}

static void add_part(struct in_tree *job, struct part part)
{
	struct part **end = &job->parts;

	for (; *end; end = &(*end)->next)
		if (!strcmp((*end)->module, part.module) && !strcmp((*end)->file, part.file))
			return;
	*end = memcpy(arena_alloc(sizeof(part)), &part, sizeof(part));
}

/*
 * A bool may add objects to a module, as the DisplayPort helpers do. If the kernel has that
 * module, they become a module of their own: the kernel's may be in use, or in the initramfs.
 * Return: whether @option needs no change to what the kernel has.
 */
static bool find_parts(struct in_tree *job, const char *option)
{
	const char *name = arena_text("%.*s", (int)strcspn(option, "="), option);
	size_t top = strlen(in_work(job, "source/"));
	bool is_done = ends_with(option, "=m");

	for (char **file = search(job, "Makefile", arena_text("\\(%s\\)", name)); *file; file++) {
		const char *dir = dirname(arena_text("%s", *file + top));
		const char *without = objects(job, *file, "new", arena_text("%s=", name));
		const char *old = arena_text("\n%s", objects(job, *file, "old", NULL));

		for (char **line = arena_lines(objects(job, *file, "new", NULL)); *line; line++) {
			char **word = arena_words(*line);
			bool extends;

			if (has_line(without, *line) || !word[0] || !word[1] || !word[2])
				continue;
			extends = strstr(old, arena_text("\n%s %s ", word[0], word[1]));
			if (*word[0] == 'y' && !extends)
				return false;
			add_part(job, (struct part){
				.module = arena_text("%s%s", basename(word[1]),
						     extends ? "_added" : ""),
				.file = arena_text("%s/%s", dir, strsep(&word[2], ".")),
				.extends = extends,
			});
			is_done = true;
		}
	}
	return is_done;
}

const char *in_tree_plan(struct in_tree *job)
{
	const char *fault = find_options(job), *modules;

	if (fault)
		return fault;
	if (!save(job, "config/objects.mk", objects_rule))
		return no_room(job);
	for (char **option = arena_words(job->options); *option; option++)
		if (!find_parts(job, *option))
			return arena_text("it needs %s, which cannot be a module" NEEDS_KERNEL,
					  strsep(option, "="));

	modules = arena_text("%s ", in_tree_modules(job));
	for (char **driver = arena_words(job->drivers); *driver; driver++) {
		const char *name = strsep(driver, ":");

		if (!strstr(modules, arena_text(" %s ", *driver)))
			return arena_text("CONFIG_%s does not make %s.ko there", name, *driver);
	}
	return NULL;
}

const char *in_tree_modules(const struct in_tree *job)
{
	const char *list = "";

	for (const struct part *part = job->parts; part; part = part->next)
		if (!strstr(arena_text("%s ", list), arena_text(" %s ", part->module)))
			list = arena_text("%s %s", list, part->module);
	return list;
}

const char *in_tree_flags(const struct in_tree *job)
{
	const char *flags = "";

	for (char **option = arena_words(job->options); *option; option++) {
		const char *name = strsep(option, "=");

		flags = arena_text("%s -D%s%s", flags, name, **option == 'm' ? "_MODULE" : "");
	}
	return flags;
}

/* Each file is included from where it is, so it finds its headers, and the source stays clean. */
const char *in_tree_build(const struct in_tree *job)
{
	const char *rules = arena_text("ccflags-y := -g0%s\n", in_tree_flags(job));
	unsigned int count = 0;

	source_unpack_parts(job);
	for (char **module = arena_words(in_tree_modules(job)); *module; module++)
		rules = arena_text("%sobj-m += %s.o\n", rules, *module);

	for (const struct part *part = job->parts; part; part = part->next) {
		const char *text = arena_text("#include \"../source/%s.c\"\n", part->file);

		/* The licence is stated in the module that the kernel has. */
		if (part->extends)
			text = arena_text("%s#include <linux/module.h>\nMODULE_LICENSE(\"GPL\");\n",
					  text);
		rules = arena_text("%s%s-y += part%u.o\n", rules, part->module, ++count);
		if (!save(job, arena_text("modules/part%u.c", count), text))
			return no_room(job);
	}
	if (!save(job, "modules/Kbuild", rules))
		return no_room(job);
	return make_modules(job, "modules");
}
