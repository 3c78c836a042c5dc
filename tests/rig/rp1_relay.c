/* Preloaded into the program. Its open() of the device is a socket, and so is each ioctl. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#define REAL(name) ((int (*)()) dlsym(RTLD_NEXT, name))
#define IS_PIO(path) (!strcmp(path, "/dev/pio0"))
int close(int);
static int ask(int fd, long client, long request, char *args, long size, char *data, long more) {
    struct sockaddr_un to = {AF_UNIX};
    strcpy(to.sun_path, getenv("RP1_SOCKET"));
    while (connect(fd, (void *) &to, sizeof to) && errno == EINTR) {}
    long head[] = {client, request, size, more}, sizes[] = {sizeof head, size, more};
    char *parts[] = {(char *) head, args, data};
    for (int i = 0; i < 3; i++)
        for (long at = 0, sent; at < sizes[i]; at += sent < 0 ? 0 : sent)
            if ((sent = send(fd, parts[i] + at, sizes[i] - at, 0)) < 0 && errno != EINTR) return -EIO;
    int answer[65] = {-EIO};
    while (recv(fd, answer, 4 + size, MSG_WAITALL) < 0 && errno == EINTR) {}
    /* The kernel copies back as many bytes as it returns, even more than the arguments have. */
    if (answer[0] > 0) memcpy(args, answer + 1, answer[0]);
    return answer[0];
}
static long client_of(int fd) { struct stat s; return fstat(fd, &s) || !S_ISSOCK(s.st_mode) ? 0 : s.st_ino; }
static int open_pio(int flags) {
    int fd = socket(AF_UNIX, SOCK_STREAM | (flags & SOCK_CLOEXEC), 0), code = ask(fd, client_of(fd), 0, 0, 0, 0, 0);
    if (code < 0) close(fd), errno = -code;
    return code < 0 ? -1 : fd;
}
int open(char *path, int flags, int mode) { return IS_PIO(path) ? open_pio(flags) : REAL("open")(path, flags, mode); }
int open64(char *path, int flags, int mode) { return IS_PIO(path) ? open_pio(flags) : REAL("open64")(path, flags, mode); }
int access(char *path, int mode) { return REAL("access")(IS_PIO(path) ? getenv("RP1_NODE") : path, mode); }
int ioctl(int fd, unsigned long request, char *args) {
    request &= 0xffffffff;
    if ((request >> 8 & 255) != 102 || !client_of(fd)) return REAL("ioctl")(fd, request, args);
    long number = request & 255, size = request >> 16 & 0x3fff, more = 0;
    if (size > 256) return errno = EINVAL, -1;
    if (size == 16 && number == 1) more = *(uint16_t *) (args + 4);
    if (size == 16 && number == 2) more = *(uint32_t *) (args + 4);
    int line = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    int code = ask(line, client_of(fd), request, args, size, more ? *(char **) (args + 8) : 0, more);
    close(line);
    return code < 0 ? errno = -code, -1 : code;
}
