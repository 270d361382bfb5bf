package io.github.s2spring.management;

/**
 * How far a transfer or a wait has come.
 *
 * @param message what is happening, such as {@code Uploading data/orders.csv}
 * @param completed the bytes transferred, or 0 for a wait
 * @param total the bytes in all, or -1 for a wait and where the size is unknown
 */
public record Progress(String message, long completed, long total) {

}
