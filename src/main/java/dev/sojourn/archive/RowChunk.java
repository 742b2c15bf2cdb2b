package dev.sojourn.archive;

import dev.sojourn.input.Json;
import java.nio.ByteBuffer;
import java.util.Arrays;
import tools.jackson.databind.JsonNode;

/** The actions and numbers of consecutive rows. */
final class RowChunk {
    private final JsonNode actions;
    private final char[] codes;
    private final double[][] columns;

    RowChunk(JsonNode actions, char[] codes, double[][] columns) {
        this.actions = actions;
        this.codes = codes;
        this.columns = columns;
    }

    JsonNode action(int row) {
        return actions.get(codes[row]);
    }

    double number(int column, int row) {
        return columns[column][row];
    }

    byte[] encode() {
        byte[] text = Json.MAPPER.writeValueAsBytes(actions);
        int rows = codes.length;
        ByteBuffer buffer = ByteBuffer.allocate(Integer.BYTES + text.length + rows * (2 + 8 * columns.length));
        buffer.putInt(text.length).put(text).asCharBuffer().put(codes);
        byte[] bytes = buffer.array();
        int at = buffer.position() + 2 * rows;
        for (double[] column : columns) {
            for (int shift = 56; shift >= 0; shift -= 8) {
                for (double number : column) {
                    bytes[at++] = (byte) (Double.doubleToRawLongBits(number) >>> shift);
                }
            }
        }
        return bytes;
    }

    static RowChunk decode(byte[] bytes, int columnCount) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        int textLength = buffer.getInt();
        JsonNode actions = Json.MAPPER.readTree(bytes, Integer.BYTES, textLength);
        int rows = buffer.position(Integer.BYTES + textLength).remaining() / (2 + 8 * columnCount);
        char[] codes = new char[rows];
        buffer.asCharBuffer().get(codes);
        int at = buffer.position() + 2 * rows;
        double[][] columns = new double[columnCount][];
        for (int column = 0; column < columnCount; column++) {
            long[] bits = new long[rows];
            for (int plane = 0; plane < 8; plane++) {
                for (int row = 0; row < rows; row++) {
                    bits[row] = (bits[row] << 8) | (bytes[at++] & 0xFF);
                }
            }
            columns[column] =
                    Arrays.stream(bits).mapToDouble(Double::longBitsToDouble).toArray();
        }
        return new RowChunk(actions, codes, columns);
    }
}
