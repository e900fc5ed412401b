/** POSIX, Win32, and the few calls of OpenGL and zlib that are given buffers. */
import { C_MEMORY } from '../resources';
import type { ArgumentUse, FunctionRow, ResultType } from '../rows';
import { wordSet } from '../words';
import { closes } from './c';
import { ENDS, exactly, prefixed, prints, reads, writes, type FunctionGroup } from './shapes';

/** Each function names its own allocations. */
function open(names: string, deallocator: string, returns: ResultType, takes: ArgumentUse[], rest?: ArgumentUse): FunctionGroup[] {
  return [...wordSet(names)].map((allocator) => [
    { takes, rest, returns, gives: 'fresh', allocates: { allocator, deallocator } },
    allocator,
  ]);
}

/** A Win32 function is also known by its narrow and its wide name. */
function spellings(names: string): string {
  return [...wordSet(names)].map((name) => `${name} ${name}A ${name}W`).join(' ');
}

const ALLOCATES_FOR_NULL: FunctionRow = { returns: 'text', does: 'allocates-for-null', allocates: C_MEMORY, content: 'text' };
const LOCKS: FunctionRow = { rest: 'writes', does: 'synchronises' };
/** What an atomic operation stores may be a pointer. */
const ATOMIC: FunctionRow = { takes: ['writes'], rest: 'keeps', does: 'synchronises' };
const HANDLE = { value: 'HANDLE' };

const POSIX: FunctionGroup[] = [
  ...open('open open64 creat openat shm_open', 'close', 'descriptor', ['reads', 'reads'], 'reads'),
  ...open('_open _wopen', '_close', 'descriptor', ['reads', 'value'], 'value'),
  ...open('dup', 'close', 'descriptor', ['reads']),
  ...open('socket', 'close', 'descriptor', ['value', 'value', 'value']),
  ...open('accept accept4', 'close', 'descriptor', ['reads', 'writes', 'writes'], 'value'),
  ...open('mkstemp mkostemp', 'close', 'descriptor', ['writes'], 'value'),
  ...open(
    'epoll_create epoll_create1 eventfd timerfd_create inotify_init inotify_init1 memfd_create kqueue',
    'close',
    'descriptor',
    [],
    'reads',
  ),
  ...open('opendir', 'closedir', { pointer: 'DIR' }, ['reads']),
  ...open('fdopendir', 'closedir', { pointer: 'DIR' }, ['keeps']),
  ...['close', '_close', 'closedir'].map(closes),
  [{ takes: ['reads'], returns: { pointer: 'dirent' }, gives: 'into-first' }, 'readdir readdir64'],
  [exactly('reads', 'writes', 'value'), 'read _read readlink readv'],
  [exactly('reads', 'copies-bytes', 'value'), 'write _write writev'],
  [exactly('reads', 'writes', 'value', 'value'), 'pread recv'],
  [exactly('reads', 'copies-bytes', 'value', 'value'), 'pwrite send'],
  [exactly('reads', 'writes', 'value', 'value', 'writes', 'writes'), 'recvfrom'],
  [exactly('reads', 'copies-bytes', 'value', 'value', 'reads', 'value'), 'sendto'],
  [exactly('reads', 'reads', 'value'), 'bind connect'],
  [exactly('reads', 'value'), 'listen shutdown access flock'],
  [exactly('reads', 'writes'), 'stat lstat fstat'],
  [exactly('reads'), 'unlink sleep'],
  [exactly('reads', 'reads'), 'link symlink'],
  [exactly('writes', 'value', 'value'), 'poll'],
  [{ takes: ['reads', 'value'], rest: 'keeps', returns: 'number' }, 'ioctl fcntl'],
  [{ takes: ['value'], rest: 'reads', returns: 'bytes' }, 'mmap mmap64'],
  [
    reads('number'),
    `lseek lseek64 fsync fdatasync ftruncate fchmod fchown fchdir isatty dup2 dup3 mkdir rmdir chdir chmod chown setenv unsetenv usleep
    setsockopt tcsetattr tcflush posix_fadvise posix_fallocate rewinddir dirfd htons htonl ntohs ntohl inet_addr fnmatch`,
  ],
  [
    writes('number'),
    `stat64 fstat64 fstatat statvfs fstatvfs getsockopt getsockname getpeername tcgetattr gethostname gettimeofday clock_gettime nanosleep
    inet_pton inet_aton getnameinfo getrlimit getrusage uname waitpid sendfile`,
  ],
  [{ ...ALLOCATES_FOR_NULL, takes: ['reads', 'fills-text'] }, 'realpath'],
  [{ ...ALLOCATES_FOR_NULL, takes: ['fills-text', 'value'] }, 'getcwd _getcwd'],
  [
    { takes: ['receives', 'writes'], rest: 'reads', returns: 'number', does: 'allocates-for-null', allocates: C_MEMORY },
    'getline getdelim',
  ],
  [
    { ...exactly('reads', 'reads', 'reads', 'receives'), allocates: { allocator: 'getaddrinfo', deallocator: 'freeaddrinfo' } },
    'getaddrinfo',
  ],
  [{ ...exactly('receives'), allocates: { allocator: 'getifaddrs', deallocator: 'freeifaddrs' } }, 'getifaddrs'],
  ...['freeaddrinfo', 'freeifaddrs'].map(closes),
  [{ rest: 'reads', returns: 'text', gives: 'static' }, 'getlogin ttyname inet_ntoa gai_strerror dlerror nl_langinfo'],
  [{ rest: 'reads', returns: { pointer: 'passwd' }, gives: 'static' }, 'getpwnam getpwuid'],
  [{ rest: 'reads', returns: { pointer: 'hostent' }, gives: 'static' }, 'gethostbyname gethostbyaddr'],
  [prints('value'), 'syslog'],
  [ENDS, 'err errx verr verrx errc pthread_exit'],
  [LOCKS, prefixed('pthread_mutex_ pthread_spin_ uv_mutex_', 'init destroy lock trylock timedlock unlock')],
  [LOCKS, prefixed('pthread_cond_ uv_cond_', 'init destroy wait timedwait signal broadcast')],
  [LOCKS, prefixed('pthread_rwlock_ uv_rwlock_', 'init destroy rdlock wrlock tryrdlock trywrlock unlock rdunlock wrunlock')],
  [LOCKS, prefixed('sem_ uv_sem_', 'init destroy wait trywait timedwait post')],
  [ATOMIC, prefixed('__sync_', 'fetch_and_add fetch_and_sub add_and_fetch sub_and_fetch bool_compare_and_swap val_compare_and_swap')],
  [ATOMIC, prefixed('__atomic_', 'load_n store_n exchange_n compare_exchange_n fetch_add fetch_sub add_fetch sub_fetch')],
  [ATOMIC, prefixed('atomic_ std::atomic_', 'init load store exchange fetch_add fetch_sub compare_exchange_weak compare_exchange_strong')],
];

const WIN32: FunctionGroup[] = [
  ...open(
    spellings('CreateFile CreateFileMapping OpenFileMapping CreateNamedPipe CreateEvent OpenEvent'),
    'CloseHandle',
    HANDLE,
    [],
    'reads',
  ),
  ...open(
    `${spellings('CreateSemaphore CreateWaitableTimer')} OpenProcess OpenThread CreateToolhelp32Snapshot`,
    'CloseHandle',
    HANDLE,
    [],
    'reads',
  ),
  ...open('CreateThread', 'CloseHandle', HANDLE, [], 'keeps'),
  ...open(spellings('FindFirstFile FindFirstFileEx'), 'FindClose', HANDLE, [], 'writes'),
  ...['CloseHandle', 'FindClose', 'closesocket'].map(closes),
  [
    writes('number'),
    `ReadFile GetFileSize GetFileSizeEx SetFilePointer SetFilePointerEx SetEndOfFile FlushFileBuffers GetFileTime GetFileType DeviceIoControl
    GetFileInformationByHandle WaitForSingleObject SetEvent ResetEvent ReleaseSemaphore GetExitCodeProcess GetExitCodeThread TerminateProcess
    ResumeThread SetThreadPriority Process32First Process32Next MultiByteToWideChar WideCharToMultiByte ioctlsocket
    ${spellings('FindNextFile GetModuleFileName GetEnvironmentVariable GetCurrentDirectory GetTempPath GetFullPathName')}`,
  ],
  [{ takes: ['reads', 'copies-bytes'], rest: 'writes', returns: 'number' }, 'WriteFile'],
  [reads('bytes'), 'MapViewOfFile'],
  [reads('number'), `GetLastError WSAGetLastError ${spellings('OutputDebugString MessageBox')}`],
  [ENDS, 'ExitProcess ExitThread'],
  [LOCKS, 'InitializeCriticalSection EnterCriticalSection TryEnterCriticalSection LeaveCriticalSection DeleteCriticalSection'],
  [ATOMIC, prefixed('Interlocked _Interlocked', 'Increment Decrement Exchange ExchangeAdd CompareExchange Increment64 Decrement64')],
];

const BUFFER_USERS: FunctionGroup[] = [
  [reads(), 'glBufferData glBufferSubData glTexImage2D glTexSubImage2D glTexImage3D glCompressedTexImage2D crc32 adler32'],
  [writes(), 'glReadPixels glGetTexImage glGetShaderInfoLog glGetProgramInfoLog compress2 uncompress'],
];

export const SYSTEM_FUNCTIONS: readonly FunctionGroup[] = [...POSIX, ...WIN32, ...BUFFER_USERS];
