/** The C library, with the GNU, BSD and Microsoft additions. These names may also be written with `std::`. */
import { C_MEMORY } from '../resources';
import type { FunctionRow } from '../rows';
import { ENDS, exactly, INSPECTS, prints, reads, writes, type FunctionGroup } from './shapes';

const ALLOCATES: FunctionRow = { rest: 'value', returns: 'bytes', gives: 'fresh', allocates: C_MEMORY };
const DUPLICATES: FunctionRow = { rest: 'reads', returns: 'text', gives: 'fresh', allocates: C_MEMORY, content: 'text' };
const FILE = { pointer: 'FILE' };

function opens(allocator: string, deallocator: string, first: 'reads' | 'keeps' = 'reads'): FunctionGroup {
  return [{ takes: [first], rest: 'reads', returns: FILE, gives: 'fresh', allocates: { allocator, deallocator } }, allocator];
}

export function closes(deallocator: string): FunctionGroup {
  return [{ takes: ['frees'], returns: 'number', deallocator }, deallocator];
}

const MEMORY: FunctionGroup[] = [
  [{ ...ALLOCATES, content: 'unset' }, 'malloc'],
  [{ ...ALLOCATES, content: 'zero' }, 'calloc'],
  [ALLOCATES, 'aligned_alloc valloc pvalloc memalign'],
  [DUPLICATES, 'strdup strndup _strdup wcsdup _wcsdup get_current_dir_name canonicalize_file_name tempnam'],
  [{ ...ALLOCATES, takes: ['frees'], deallocator: 'free', does: 'reallocates' }, 'realloc reallocarray'],
  [{ takes: ['frees'], returns: 'void', deallocator: 'free' }, 'free'],
  [{ ...prints('receives'), allocates: C_MEMORY, content: 'text' }, 'asprintf vasprintf'],
  [{ ...exactly('receives', 'value', 'value'), allocates: C_MEMORY }, 'posix_memalign'],
  [{ rest: 'value', returns: 'bytes' }, 'alloca _alloca'],
  [{ takes: ['fills-bytes', 'copies-bytes', 'value'], returns: 'bytes', gives: 'first' }, 'memcpy memmove wmemcpy wmemmove'],
  [{ takes: ['fills-bytes', 'value', 'value'], returns: 'bytes', gives: 'first' }, 'memset wmemset'],
  [{ takes: ['fills-bytes', 'copies-bytes'], rest: 'value', returns: 'bytes', gives: 'into-first' }, 'mempcpy memccpy'],
  [exactly('fills-bytes', 'value', 'copies-bytes', 'value'), 'memcpy_s memmove_s'],
  [exactly('fills-bytes', 'value'), 'bzero explicit_bzero'],
  [exactly('copies-bytes', 'writes', 'value'), 'bcopy'],
  [{ rest: 'reads', returns: 'bytes', gives: 'into-first' }, 'memchr memrchr memmem'],
  [{ takes: ['writes', 'value', 'value', 'value'], returns: 'void' }, 'qsort'],
];

const TEXT: FunctionGroup[] = [
  [
    INSPECTS,
    `strlen strnlen wcslen wcsnlen strcmp strncmp strcasecmp strncasecmp _stricmp _strnicmp stricmp wcscmp wcsncmp wcscasecmp _wcsicmp strcoll
    memcmp wmemcmp bcmp strspn strcspn wcsspn wcscspn atoi atol atoll atof abs labs llabs isspace isdigit isxdigit isalpha isalnum isupper
    islower ispunct isprint iscntrl isgraph toupper tolower`,
  ],
  [
    { takes: ['fills-text'], rest: 'reads', returns: 'text', gives: 'first' },
    'strcpy strncpy strcat strncat wcscpy wcsncpy wcscat wcsncat',
  ],
  [{ takes: ['fills-text'], rest: 'reads', returns: 'text', gives: 'into-first' }, 'stpcpy stpncpy'],
  [
    { takes: ['fills-text'], rest: 'reads', returns: 'number' },
    'strlcpy strlcat strcpy_s strncpy_s strcat_s strncat_s wcscpy_s wcscat_s strxfrm strftime wcsftime mbstowcs wcstombs',
  ],
  [
    { rest: 'reads', returns: 'text', gives: 'into-first' },
    'strchr strrchr strchrnul strstr strcasestr strpbrk wcschr wcsrchr wcsstr wcspbrk',
  ],
  [{ rest: 'writes', returns: 'text', gives: 'into-first' }, 'strtok'],
  [{ takes: ['writes', 'reads', 'value'], returns: 'text', gives: 'into-first', does: 'resumes' }, 'strtok_r strtok_s wcstok'],
  [
    { takes: ['reads', 'writes'], rest: 'value', returns: 'number' },
    'strtol strtoul strtoll strtoull strtod strtof strtold strtoimax strtoumax wcstol wcstoul wcstod',
  ],
  [{ rest: 'reads', returns: 'text', gives: 'static' }, 'getenv secure_getenv strerror strsignal setlocale ctime asctime'],
  [prints('fills-text'), 'sprintf vsprintf'],
  [prints('fills-text', 'value'), 'snprintf vsnprintf _snprintf _vsnprintf swprintf vswprintf'],
  [{ takes: ['fills-text'], rest: 'value', returns: 'number' }, 'sprintf_s _snprintf_s vsprintf_s swprintf_s'],
  [{ takes: ['reads', 'reads'], rest: 'writes', returns: 'number' }, 'sscanf sscanf_s swscanf fscanf fscanf_s'],
];

const FILES: FunctionGroup[] = [
  ...['fopen', 'fopen64', '_wfopen', '_fsopen'].map((name) => opens(name, 'fclose')),
  // These take over a descriptor, or write to a buffer until they are closed.
  ...['fdopen', '_fdopen', 'fmemopen'].map((name) => opens(name, 'fclose', 'keeps')),
  [{ takes: [], returns: FILE, gives: 'fresh', allocates: { allocator: 'tmpfile', deallocator: 'fclose' } }, 'tmpfile'],
  [{ ...exactly('receives', 'reads', 'reads'), allocates: { allocator: 'fopen_s', deallocator: 'fclose' } }, 'fopen_s _wfopen_s'],
  opens('popen', 'pclose'),
  opens('_popen', '_pclose'),
  ...['fclose', 'pclose', '_pclose'].map(closes),
  [{ takes: ['reads', 'reads', 'keeps'], returns: FILE }, 'freopen'],
  [prints(), 'printf vprintf wprintf printf_s'],
  [prints('reads'), 'fprintf vfprintf fwprintf fprintf_s dprintf'],
  [{ takes: ['reads'], rest: 'writes', returns: 'number' }, 'scanf scanf_s fgetpos'],
  [{ takes: ['fills-text', 'value', 'reads'], returns: 'text', gives: 'first-or-null' }, 'fgets fgetws'],
  [exactly('writes', 'value', 'value', 'reads'), 'fread fread_unlocked'],
  [exactly('copies-bytes', 'value', 'value', 'reads'), 'fwrite fwrite_unlocked'],
  [
    reads('number'),
    `puts fputs fputws putchar putc fputc getchar getc fgetc getc_unlocked ungetc perror fflush fseek fseeko fseeko64 _fseeki64 ftell ftello
    ftello64 _ftelli64 fsetpos feof ferror clearerr flockfile funlockfile`,
  ],
  [exactly('reads'), 'rewind remove system'],
  [exactly('reads', 'reads'), 'rename'],
  [exactly('reads'), 'fileno _fileno'],
  [{ takes: ['reads', 'keeps'], rest: 'value', returns: 'number' }, 'setbuf setvbuf'],
];

const OTHERS: FunctionGroup[] = [
  [ENDS, 'exit _exit _Exit quick_exit abort longjmp _longjmp siglongjmp __assert_fail __builtin_unreachable __builtin_trap thrd_exit'],
  [{ rest: 'reads', returns: { pointer: 'tm' }, gives: 'static' }, 'localtime gmtime'],
  [writes(), 'localtime_r gmtime_r localtime_s gmtime_s mktime timegm frexp modf'],
  [exactly('writes'), 'time'],
  [exactly(), 'rand clock'],
  [
    { rest: 'value', returns: 'number' },
    'srand difftime sqrt cbrt pow exp log log2 log10 sin cos tan asin acos atan atan2 hypot floor ceil round lround trunc fabs fmod isnan isinf',
  ],
  [
    { takes: ['writes'], rest: 'writes', does: 'synchronises' },
    'mtx_init mtx_lock mtx_trylock mtx_unlock mtx_destroy cnd_init cnd_wait cnd_timedwait cnd_signal cnd_broadcast cnd_destroy',
  ],
];

export const C_FUNCTIONS: readonly FunctionGroup[] = [...MEMORY, ...TEXT, ...FILES, ...OTHERS];
