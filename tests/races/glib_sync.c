/* GLib's locks and reference counts use the processor's own atomics, which ThreadSanitizer cannot
 * see in a library that was built without it. This stands before them and tells it of each. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for RTLD_NEXT */
#include <dlfcn.h>
#include <glib.h>

void sanitizer_acquire(void *address) __asm__("__tsan_acquire");
void sanitizer_release(void *address) __asm__("__tsan_release");

#define REAL(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

void g_mutex_lock(GMutex *mutex) {
  REAL(g_mutex_lock)(mutex);
  sanitizer_acquire(mutex);
}

void g_mutex_unlock(GMutex *mutex) {
  sanitizer_release(mutex);
  REAL(g_mutex_unlock)(mutex);
}

void g_cond_wait(GCond *cond, GMutex *mutex) {
  sanitizer_release(mutex);
  REAL(g_cond_wait)(cond, mutex);
  sanitizer_acquire(mutex);
}

gboolean g_cond_wait_until(GCond *cond, GMutex *mutex, gint64 end_time) {
  sanitizer_release(mutex);
  gboolean signalled = REAL(g_cond_wait_until)(cond, mutex, end_time);
  sanitizer_acquire(mutex);
  return signalled;
}

/* Only the last owner comes to see what the others did. */
static _Thread_local GDestroyNotify clearing;

static void clear_as_last_owner(void *block) {
  sanitizer_acquire(block);
  if (clearing)
    clearing(block);
}

void g_atomic_rc_box_release_full(gpointer mem_block, GDestroyNotify clear_func) {
  sanitizer_release(mem_block);
  clearing = clear_func;
  REAL(g_atomic_rc_box_release_full)(mem_block, clear_as_last_owner);
}

void g_atomic_rc_box_release(gpointer mem_block) { g_atomic_rc_box_release_full(mem_block, NULL); }

/* A frontier's plans are shared between threads by their arrays' counts. */
void g_array_unref(GArray *array) {
  sanitizer_release(array);
  sanitizer_acquire(array);
  REAL(g_array_unref)(array);
}
