/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Rockchip's write masks, on RAM: the upper half of a write says which bits of
 * the lower half change. The clock driver relies on that before any module can
 * load, so this runs at EL2, below the kernel. It makes the registers' pages
 * read-only in stage 2, and carries out each write that faults.
 *
 * write_masks() in scripts/qemu/soc.sh has QEMU start it, and fills in RANGES.
 */

#define QEMU_BOOT_CODE	0x40000000

/* In RAM that the kernel is not told about. This code is linked at 0x80000000. */
#define SAVED		0x800f0000	/* x0 to x30, and a zero for xzr */
#define RANGES		0x80100000	/* words of base and size, up to a zero */
#define DIRECTORY	0x80200000	/* an entry for each 2 MiB of 4 GiB */
#define PAGES		0x80400000	/* an entry for each 4 KiB */

#define S2_TABLE	0x003
#define S2_PAGE		0x4ff		/* normal memory, accessed, readable and writable */
#define S2_WRITABLE	0x080

#define ESR_KIND	0xfdc00040	/* class, and an access's size and direction */
#define ESR_WORD_WRITE	0x91800040

	.macro	set, register, value
	ldr	x0, =\value
	msr	\register, x0
	.endm

	/* Fill \count entries from \table on, each a page further than the one before. */
	.macro	fill, table, first, count
	ldr	x0, =\table
	ldr	x1, =\first
	ldr	x2, =\count
0:	str	x1, [x0], #8
	add	x1, x1, #4096
	subs	x2, x2, #1
	b.ne	0b
	.endm

	.global	_start
_start:
	fill	DIRECTORY, (PAGES + S2_TABLE), (1 << 11)
	fill	PAGES, S2_PAGE, (1 << 20)

	ldr	x0, =RANGES
	ldr	x1, =PAGES
next_range:
	ldp	w2, w3, [x0], #8
	cbz	w2, enter_kernel
	lsr	x2, x2, #12
next_page:
	ldr	x4, [x1, x2, lsl #3]
	bic	x4, x4, #S2_WRITABLE
	str	x4, [x1, x2, lsl #3]
	add	x2, x2, #1
	subs	x3, x3, #4096
	b.gt	next_page
	b	next_range

enter_kernel:
	set	vbar_el2, vectors
	set	vttbr_el2, DIRECTORY
	set	vtcr_el2, 0x80000020	/* 4 GiB in pages of 4 KiB, from level 2 */
	set	hcr_el2, 0x80000001	/* stage 2, under a 64-bit kernel */
	set	cnthctl_el2, 3		/* the kernel has the timers ... */
	set	icc_sre_el2, 0xf	/* ... and the GIC */
	set	spsr_el2, 0x3c5		/* EL1, with interrupts off */
	set	elr_el2, QEMU_BOOT_CODE
	ldr	x0, =SAVED
	mov	sp, x0
	eret

	.balign	0x800
vectors:
	.skip	0x400			/* to the synchronous exceptions of EL1 */
	.irp	n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30
	str	x\n, [sp, #8 * \n]
	.endr

	/* Anything but the write of one word stops the guest here. */
	mrs	x0, esr_el2
	ldr	w1, =ESR_KIND
	ldr	w2, =ESR_WORD_WRITE
	and	w1, w0, w1
	cmp	w1, w2
	b.ne	.

	/* w0 = the value, x1 = its physical address */
	ubfx	x0, x0, #16, #5
	ldr	x0, [sp, x0, lsl #3]
	mrs	x1, hpfar_el2
	mrs	x2, far_el2
	lsl	x1, x1, #8
	bfxil	x1, x2, #0, #12

	ldr	w2, [x1]
	bic	w2, w2, w0, lsr #16
	and	w0, w0, w0, lsr #16
	orr	w2, w2, w0
	str	w2, [x1]

	mrs	x0, elr_el2
	add	x0, x0, #4
	msr	elr_el2, x0
	ldp	x0, x1, [sp]
	ldr	x2, [sp, #16]
	eret
