/** The macros of test frameworks and of glog, as they look when their headers are out of view. */
import { wordSet } from '../words';
import { prefixed, type FunctionGroup } from './shapes';

const COMPARISONS = 'EQ NE LT LE GT GE';

export const TESTING_MACROS: readonly FunctionGroup[] = [
  [
    { rest: 'value', returns: { value: 'std::ostream' } },
    `${prefixed('EXPECT_ ASSERT_', `${COMPARISONS} TRUE FALSE NEAR FLOAT_EQ DOUBLE_EQ STREQ STRNE THAT`)}
    ${prefixed('CHECK_ DCHECK_', COMPARISONS)} LOG DLOG VLOG PLOG LOG_IF`,
  ],
  [
    { rest: 'value' },
    `${prefixed('BOOST_CHECK_ BOOST_REQUIRE_', 'EQUAL NE LT LE GT GE CLOSE')} BOOST_TEST CHECK_FALSE REQUIRE_FALSE QCOMPARE QVERIFY QVERIFY2
    CPPUNIT_ASSERT_EQUAL`,
  ],
];

/** A test that returns what one of these classes gives has failed, and nobody minds what it leaks. */
export const TEST_FAILURES = wordSet('testing::internal::AssertHelper');
