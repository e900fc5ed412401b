/** The standard exceptions, each under its base. */
import { wordTable } from './words';

const BASES = wordTable([
  [
    'exception',
    'logic_error runtime_error bad_alloc bad_cast bad_typeid bad_exception bad_weak_ptr bad_function_call bad_optional_access bad_variant_access',
  ],
  ['logic_error', 'invalid_argument domain_error length_error out_of_range future_error'],
  ['runtime_error', 'range_error overflow_error underflow_error regex_error system_error format_error'],
  ['system_error', 'filesystem::filesystem_error ios_base::failure ios::failure ifstream::failure'],
  ['bad_alloc', 'bad_array_new_length'],
  ['bad_cast', 'bad_any_cast'],
]);

export function isStandardException(name: string): boolean {
  return name === 'exception' || BASES.has(name);
}

export function derivesFromException(name: string | undefined, base: string): boolean {
  return name !== undefined && (name === base || derivesFromException(BASES.get(name), base));
}
