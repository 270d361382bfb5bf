package io.github.s2spring.management;

import org.springframework.http.StreamingHttpOutputMessage;

/**
 * A request body of known length, whose content can be written once for each attempt.
 */
record RequestPayload(String contentType, long length, StreamingHttpOutputMessage.Body content) {

}
