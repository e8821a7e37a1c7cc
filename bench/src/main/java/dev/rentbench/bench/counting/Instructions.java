package dev.rentbench.bench.counting;

import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Says which bytecode instructions count as calls into the JDK, and which as allocations. */
final class Instructions {
    /** Matches the internal names of the JDK's classes, and of arrays, whose methods the JVM provides. */
    private static final Pattern JDK_CLASS = Pattern.compile("(\\[|(javax?|jdk|sun|com/sun)/).*");

    /**
     * Matches the JDK's methods that count as a single bytecode. The JIT compiles most of them to a few machine
     * instructions. Those of the functional interfaces lead straight back to counted code.
     */
    private static final Pattern CHEAP_METHOD = Pattern.compile(String.join(
            "|",
            "java/lang/(Strict)?Math\\.(abs|min|max|fma|sqrt|floor|ceil|rint|signum|copySign|getExponent|multiplyHigh"
                    + "|floorDiv|floorMod|\\w+Exact)",
            "java/lang/(Integer|Long|Float|Double)\\.(rotate\\w+|\\w*[bB]its?\\w*|numberOf\\w+|compare\\w*|is\\w+"
                    + "|\\w+Value|toUnsignedLong|signum|min|max|sum)",
            "java/lang/(Object|Record)\\.(<init>|getClass)",
            "java/util/Optional\\w*\\.(isPresent|isEmpty|get\\w*|orElse|orElseThrow|empty)",
            "java/util/List\\.(get|size|isEmpty)",
            "java/util/Objects\\.(requireNonNull|checkIndex)",
            "java/util/function/.*",
            "jdk/incubator/vector/.*"));

    private static final String LAMBDA_FACTORY = "java/lang/invoke/LambdaMetafactory";

    private Instructions() {}

    /**
     * Returns the number of bytecodes that an instruction counts as. To switch on an enum, older compilers load a table
     * and look the constant up in it. The load counts as -1, which cancels the look-up, so that compilers agree.
     */
    static int bytecodes(AbstractInsnNode instruction) {
        return instruction instanceof FieldInsnNode field && field.name.startsWith("$SwitchMap$") ? -1 : 1;
    }

    static boolean isJdkClass(String internalName) {
        return JDK_CLASS.matcher(internalName).matches();
    }

    /**
     * Taking a lock counts as a call. So do joining strings and a record's {@code equals} and {@code hashCode}, which
     * are dynamic calls that the JDK carries out.
     */
    static boolean callsJdk(AbstractInsnNode instruction) {
        if (instruction.getOpcode() == Opcodes.MONITORENTER) {
            return true;
        }
        if (instruction instanceof MethodInsnNode call) {
            return isJdkClass(call.owner)
                    && !CHEAP_METHOD.matcher(call.owner + "." + call.name).matches();
        }
        return instruction instanceof InvokeDynamicInsnNode call
                && !call.bsm.getOwner().equals(LAMBDA_FACTORY);
    }

    /** A lambda is a new object only if it captures something. */
    static boolean createsObject(AbstractInsnNode instruction) {
        return instruction.getOpcode() == Opcodes.NEW
                || (instruction instanceof InvokeDynamicInsnNode call
                        && call.bsm.getOwner().equals(LAMBDA_FACTORY)
                        && Type.getArgumentCount(call.desc) > 0);
    }

    /** An array that the JDK returns, such as a copy, is taken to be new. */
    static boolean createsArray(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call) {
            return call.owner.startsWith("[")
                    ? call.name.equals("clone")
                    : callsJdk(call) && Type.getReturnType(call.desc).getSort() == Type.ARRAY;
        }
        int opcode = instruction.getOpcode();
        return opcode == Opcodes.NEWARRAY || opcode == Opcodes.ANEWARRAY || opcode == Opcodes.MULTIANEWARRAY;
    }
}
