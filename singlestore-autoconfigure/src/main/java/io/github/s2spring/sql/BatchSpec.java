package io.github.s2spring.sql;

/**
 * Lets {@link TypedJdbcClient} compile against Framework 7.0. From 7.1 on, the member of
 * {@code JdbcClient} that has this name hides it.
 */
interface BatchSpec {

}
