/** What the functions of the C and C++ libraries, POSIX and Qt do with the pointers that they are given. */
import { wordTable } from '../../program/known-types';

export type Behaviour =
  | 'allocates'
  | 'duplicates'
  | 'reallocates'
  | 'frees'
  | 'prints-into-new'
  | 'ends'
  /** Reads through its pointers, and gives the same answer for the same arguments. */
  | 'inspects'
  /** Reads and writes through its pointers, and keeps none. */
  | 'borrows'
  /** Writes a run of bytes or characters through its first argument, and returns it. */
  | 'fills'
  /** Returns null, or a pointer into its first argument. */
  | 'searches'
  /** Looks at or reorders a range, and keeps none of its elements. */
  | 'traverses'
  /** The same, when its predicate or action does nothing with an element but look at it. */
  | 'filters'
  | 'swaps'
  | 'exchanges'
  | 'casts-owner'
  | 'shares-this'
  | 'deletes-all'
  | 'passes-through'
  | 'binds'
  | 'synchronises';

export const BEHAVIOURS = wordTable<Behaviour>([
  ['allocates', 'malloc calloc aligned_alloc valloc memalign'],
  ['duplicates', 'strdup strndup _strdup wcsdup _wcsdup'],
  ['reallocates', 'realloc'],
  ['frees', 'free'],
  ['prints-into-new', 'asprintf vasprintf posix_memalign'],
  [
    'ends',
    `exit _exit _Exit quick_exit abort terminate unreachable __builtin_unreachable __builtin_trap longjmp siglongjmp pthread_exit
    rethrow_exception throw_with_nested throw_exception qFatal Q_UNREACHABLE err errx __assert_fail ExitProcess`,
  ],
  [
    'inspects',
    `strlen strnlen wcslen strcmp strncmp strcasecmp strncasecmp _stricmp stricmp wcscmp strcoll memcmp strspn strcspn
    atoi atol atoll atof stoi stol stoll stoul stod stof to_string abs isspace isdigit isalpha isalnum isupper islower toupper tolower operator+`,
  ],
  [
    'borrows',
    `printf fprintf vprintf vfprintf wprintf dprintf puts fputs putchar putc fputc perror fflush fwrite fread fwrite_unlocked fread_unlocked ReadFile WriteFile read write pread pwrite
    recv recvfrom send sendto scanf sscanf fscanf strtol strtoul strtoll strtoull strtod strtof strftime fopen freopen fdopen popen open creat
    stat fstat lstat access unlink mkdir rmdir rename chdir chmod opendir readlink getenv setenv system qsort fclose close fseek ftell feof ferror
    rewind mbstowcs wcstombs getline syslog rand srand time clock sleep usleep sqrt pow floor ceil fabs htons htonl ntohs ntohl
    qDebug qWarning qCritical qInfo glBufferData glBufferSubData glTexImage2D glTexSubImage2D glReadPixels glGetShaderInfoLog glGetProgramInfoLog
    MultiByteToWideChar WideCharToMultiByte crc32 adler32`,
  ],
  [
    'fills',
    `memcpy memmove memset bzero wmemcpy wmemset strcpy strncpy strcat strncat strlcpy strlcat wcscpy wcsncpy wcscat sprintf snprintf vsprintf
    vsnprintf swprintf fgets getcwd strcpy_s strncpy_s strcat_s memcpy_s sprintf_s _snprintf`,
  ],
  ['searches', 'strchr strrchr strstr strpbrk memchr strtok strtok_r wcschr wcsstr'],
  [
    'traverses',
    `sort stable_sort partial_sort nth_element reverse shuffle random_shuffle rotate find find_if find_if_not count count_if any_of all_of none_of
    min_element max_element lower_bound upper_bound binary_search accumulate inner_product equal distance iota is_sorted lexicographical_compare`,
  ],
  ['filters', 'remove_if partition stable_partition'],
  ['swaps', 'swap qSwap'],
  ['exchanges', 'exchange'],
  ['casts-owner', 'static_pointer_cast dynamic_pointer_cast const_pointer_cast reinterpret_pointer_cast'],
  ['shares-this', 'shared_from_this weak_from_this'],
  ['deletes-all', 'qDeleteAll'],
  ['binds', 'bind'],
  ['passes-through', 'addressof launder'],
]);

/** These copy elements: harmless for numbers, but pointers that they copy are beyond us. */
export const COPIES_ELEMENTS = /^(copy|copy_n|copy_backward|fill|fill_n|transform|generate|for_each|replace|partial_sum|swap_ranges|move)$/;

/** Methods of streams, strings and byte buffers out of view, which copy the characters that they are given. */
export const COPIES_TEXT =
  /^(read|readsome|write|getline|get|sgetn|sputn|open|append|assign|compare|find|arg|operator<<|operator>>|from(Utf8|Latin1|Local8Bit))$/;

/** Classes out of view whose constructors copy the characters that they are given. */
export const TEXT_CLASS = /(^|::)(QString|QByteArray|QLatin1String|\w*stream|\w+_error|invalid_argument|out_of_range|path|regex)$/;

/** Locks, condition variables and atomics work on the member that they are given, and keep nothing. */
export const SYNCHRONISES =
  /^(pthread_(mutex|cond|rwlock|spin)|uv_(mutex|cond|rwlock|sem)|sem_|mtx_|cnd_|atomic_|__(sync|atomic)_|_?Interlocked|\w+CriticalSection$)/;

/** The checks of test frameworks, which only look at their arguments. */
export const TEST_CHECK = /^(\w+_)?(EXPECT|ASSERT|[DQ]?CHECK|REQUIRE|QCOMPARE|QVERIFY|LOG)(_\w+)?$/;
