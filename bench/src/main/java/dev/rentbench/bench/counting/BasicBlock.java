package dev.rentbench.bench.counting;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/**
 * Consecutive instructions that are entered only at the first and left only at the last, unless one of them throws.
 *
 * @param jumpsBack whether the last instruction can jump to an earlier one, as the end of a loop's body does
 */
record BasicBlock(List<AbstractInsnNode> instructions, boolean jumpsBack) {
    static List<BasicBlock> of(MethodNode method) {
        Set<LabelNode> entrances = new HashSet<>();
        method.instructions.forEach(instruction -> entrances.addAll(targets(instruction)));
        method.tryCatchBlocks.forEach(handler -> entrances.add(handler.handler));

        List<BasicBlock> blocks = new ArrayList<>();
        List<AbstractInsnNode> open = new ArrayList<>();
        Set<LabelNode> passed = new HashSet<>();
        for (AbstractInsnNode node : method.instructions) {
            boolean ends = false;
            if (node instanceof LabelNode label) {
                passed.add(label);
                ends = entrances.contains(label);
            } else if (node.getOpcode() >= 0) {
                open.add(node);
                ends = !targets(node).isEmpty() || isReturn(node) || node.getOpcode() == Opcodes.ATHROW;
            }
            if (ends && !open.isEmpty()) {
                blocks.add(
                        new BasicBlock(List.copyOf(open), targets(node).stream().anyMatch(passed::contains)));
                open.clear();
            }
        }
        return blocks;
    }

    static boolean isReturn(AbstractInsnNode instruction) {
        return instruction.getOpcode() >= Opcodes.IRETURN && instruction.getOpcode() <= Opcodes.RETURN;
    }

    private static List<LabelNode> targets(AbstractInsnNode instruction) {
        List<LabelNode> targets = new ArrayList<>();
        if (instruction instanceof JumpInsnNode jump) {
            targets.add(jump.label);
        } else if (instruction instanceof TableSwitchInsnNode table) {
            targets.addAll(table.labels);
            targets.add(table.dflt);
        } else if (instruction instanceof LookupSwitchInsnNode lookup) {
            targets.addAll(lookup.labels);
            targets.add(lookup.dflt);
        }
        return targets;
    }
}
