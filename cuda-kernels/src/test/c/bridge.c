/* Calls back into the JVM that called a stand-in, and lets Java see native memory. */
#include <jni.h>
#include <pthread.h>
#include <stdlib.h>

#include "forward.h"

enum { MAX_ARGUMENTS = 24 };

static JavaVM *vm;
static jclass bridge;
static jmethodID call;

static jobject window(JNIEnv *env, jclass type, jlong address, jint bytes) {
  (void)type;
  return (*env)->NewDirectByteBuffer(env, (void *)address, bytes);
}

static jlong allocate(JNIEnv *env, jclass type, jlong bytes) {
  (void)env;
  (void)type;
  return (jlong)calloc(bytes, 1);
}

static JNIEnv *environment(void) {
  JNIEnv *env;
  if ((*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_8) != JNI_OK) abort();
  return env;
}

static void stop_on_exception(JNIEnv *env) {
  if ((*env)->ExceptionCheck(env)) {
    (*env)->ExceptionDescribe(env);
    _Exit(70);
  }
}

static void connect(void) {
  jsize count;
  if (JNI_GetCreatedJavaVMs(&vm, 1, &count) != JNI_OK || count != 1) abort();
  JNIEnv *env = environment();
  jclass found = (*env)->FindClass(env, "dev/varve/cuda/standin/Bridge");
  stop_on_exception(env);
  bridge = (*env)->NewGlobalRef(env, found);
  call = (*env)->GetStaticMethodID(env, bridge, "call", "(Ljava/lang/String;[J)J");
  stop_on_exception(env);
  JNINativeMethod natives[] = {{"window", "(JI)Ljava/nio/ByteBuffer;", (void *)window},
                               {"allocate", "(J)J", (void *)allocate}};
  (*env)->RegisterNatives(env, bridge, natives, 2);
  stop_on_exception(env);
}

long standin_forward(const char *name, int count, long first, va_list rest) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, connect);
  jlong values[MAX_ARGUMENTS] = {first};
  for (int i = 1; i < count; i++) values[i] = va_arg(rest, long);

  JNIEnv *env = environment();
  (*env)->PushLocalFrame(env, 2);
  jstring function = (*env)->NewStringUTF(env, name);
  jlongArray arguments = (*env)->NewLongArray(env, count);
  stop_on_exception(env);
  (*env)->SetLongArrayRegion(env, arguments, 0, count, values);
  long result = (*env)->CallStaticLongMethod(env, bridge, call, function, arguments);
  stop_on_exception(env);
  (*env)->PopLocalFrame(env, NULL);
  return result;
}
